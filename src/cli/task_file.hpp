// Steps that the commands for one task file share.
#pragma once

#include "cli/arguments.hpp"
#include "report/text_result.hpp"
#include "runtime/backstop.hpp"

namespace schedcheck::cli {

// Reads the command's first file, and shows its notes and warnings. It starts the backstop's clock.
Input load_task_file(const Arguments& arguments, Backstop& backstop);

// The set as a JSON task file, with a line end. Throws InputError if that could not be read back.
enum class Lines { one, several };
std::string task_file_text(const Input& input, Assign assigned, Lines lines);

// Refuses, before any work is done, a path that write_gantt must not or cannot write.
void check_picture_path(const std::string& path, const std::vector<std::string>& inputs);

void write_gantt(const std::string& path, const ShownMiss& miss);

// Times from rates and utilisations are rounded so that tasks ask for more, which may cause a miss. So a miss
// is sought at the precise times too, and if the answer differs, they become the input's question. So
// they do where a proof for the rounded times does not cover them.
Findings answer_input(Input& input, Options options, const Listener& listener, Proofs proofs);

}  // namespace schedcheck::cli
