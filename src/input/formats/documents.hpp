// The reader of each format. formats.hpp chooses among them.
#pragma once

#include "input/document.hpp"
#include "input/formats/table_layout.hpp"
#include "input/formats/xml_tree.hpp"

namespace schedcheck {

Document read_json_document(json::Value root, const KeyRules& rules);

// An object with a wcet or a period of its own.
bool looks_like_a_task(const json::Value& value, const KeyRules& rules);

// The same, but it is neither a set nor a frame with such a column.
bool is_one_task(const json::Value& value, const KeyRules& rules);

// Whether an object's member could be its tasks.
bool is_task_list(const json::Value& member, const KeyRules& rules);
bool has_task_list(const json::Value& root, const KeyRules& rules);

// Whether the value is an array of whole sets, and not of tasks.
bool is_list_of_sets(const json::Value& root, const KeyRules& rules);

// If the set, or its member for the tasks, is a data frame, turns it into a list of tasks. Throws InputError.
void lay_out_by_task(json::Value& set, const KeyRules& rules);

// By its first line of content.
bool looks_like_yaml(std::string_view text);

// One value for each document that is not empty. Throws InputError, also past the limits on values and
// nesting, which count what aliases repeat.
std::vector<json::Value> parse_yaml(std::string_view text, const KeyRules& rules);

// `options.columns` names the columns of a table that has no header, or renames those of the one it has.
Document read_table_document(std::string_view text, const ReadOptions& options, KeyRules& rules);

bool repeats_header(const Row& row, const TableLayout& layout);

// A paragraph of Markdown, outside its table.
bool is_prose(const Row& row, const TableLayout& layout);

bool is_rt_app_workload(const json::Value& root);
Document read_rt_app_document(const json::Value& root, const KeyRules& rules);

// SchedCAT's <taskset>, or those of a <testpoint>, with the keys of JSON.
std::vector<json::Value> read_schedcat_sets(const Element& root);

// SimSo's <simulation>. For both, units and defaults follow the tools' own parsers.
Document read_simso_document(const Element& root, const ReadOptions& options, KeyRules& rules);

}  // namespace schedcheck
