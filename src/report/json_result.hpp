// A result as JSON, schema 1, with its proof; and a set as a JSON task file.
#pragma once

#include "input/reader.hpp"
#include "questions/answer_question.hpp"
#include "text/json.hpp"

namespace schedcheck {

inline constexpr int result_schema = 1;

std::string name_of(Verdict verdict);
std::string name_of(ArrivalModel arrivals);
std::string name_of(TieBreak ties);

// Appends to `result`, which holds the schema and whatever should come first.
void add_result(json::Value& result, const Input& input, const ReadOptions& read_with,
                const Findings& findings);

// Without its processors.
json::Value to_json(const Task& task, ArrivalModel arrivals = ArrivalModel::sporadic);

// As the file names them.
json::Value to_json(const std::vector<int>& cpus, const Question& question);

// The flags that shaped the reading, without those that a result records by themselves.
json::Value to_json(const ReadOptions& options);

json::Value to_json(const proof::Proof& proof);

// For an input that was read to be kept. Its question has what was assigned, if anything.
json::Value as_task_file(const Input& input, Assign assigned);

}  // namespace schedcheck
