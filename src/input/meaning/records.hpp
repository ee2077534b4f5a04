// What a document's keys and records are, before any time is read.
#pragma once

#include "input/document.hpp"
#include "input/meaning/fields.hpp"

namespace schedcheck {

// Changes the sorter's keys. A key that the user has mapped keeps its meaning, and takes it from the others.
void judge_columns(const Document& document, FieldSorter& sorter);

// An unread key whose values seem to tell several sets apart.
std::optional<std::string> key_of_several_sets(const Document& document, const FieldSorter& sorter);

// Names every task, and moves those of --skip to what is left out, with those that the file lists so. A
// column that was mapped to a setting moves to the settings. Throws InputError.
void select_tasks(Document& document, const KeyRules& rules, FieldSorter& sorter);

// The values of --map and --skip that found nothing, each with that said.
std::vector<std::string> idle_flags(const Document& document, const ReadOptions& options,
                                    const KeyRules& rules);

}  // namespace schedcheck
