// Tells the format from the content.
#pragma once

#include <string>
#include <string_view>

#include "input/document.hpp"

namespace schedcheck {

// Throws InputError, also if the text holds several sets.
Document read_document(std::string text, const ReadOptions& options, KeyRules& rules);

// If the text holds a list of sets, several YAML documents or a SchedCAT test point: each set, as JSON.
// Nothing for any other text, also one that cannot be read.
std::vector<std::string> split_into_sets(const std::string& text, const ReadOptions& options);

// Whether the text is JSON with keys, and not rows in brackets.
bool is_json(std::string_view text);

// Also takes an object a line, as an array if they are all tasks. Throws InputError.
json::Value parse_json(const std::string& text, std::size_t max_values, KeyRules& rules);

// These throw InputError if they recognise one.
void refuse_binary_format(std::string_view bytes);
void refuse_text_format(std::string_view text);  // for text that no reader has taken
void refuse_job_set(std::string_view text);

[[noreturn]] void refuse_xml_format(const std::string& root_element);

}  // namespace schedcheck
