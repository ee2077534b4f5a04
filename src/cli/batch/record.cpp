#include "cli/batch/record.hpp"

#include <algorithm>

#include "cli/task_file.hpp"
#include "input/document.hpp"
#include "input/error.hpp"
#include "report/as_answered.hpp"
#include "report/csv_result.hpp"
#include "report/json_result.hpp"
#include "report/junit_result.hpp"
#include "runtime/budget.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {
namespace {

using json::Value;

constexpr std::size_t most_problems = 5;

std::optional<Value> parse_or_nothing(const std::string& text, std::size_t max_values) {
  try {
    return json::parse(text, max_values);
  } catch (const json::SyntaxError&) {
    return std::nullopt;
  }
}

bool is_lack_of_memory(const std::string& reason) {
  return reason == reason_memory_limit || reason == reason_allocation_failed;
}

void add_error(Value& result, BatchRecord& record, const BatchItem& item, const std::string& message) {
  if (!item.id.empty()) result.add("id", json::number_or_string(item.id));
  const Value set = parse_or_nothing(item.text, max_file_values).value_or(Value());
  for (const char* key : {"id", "meta"}) {
    if (const Value* copied = set.find(key); copied != nullptr && result.find(key) == nullptr)
      result.add(key, *copied);
  }
  record.problem = item.source + ": " + message;
  result.add("verdict", "error").add("error", record.problem);
}

Input read_item(const BatchItem& item, const ReadOptions& usual) {
  if (!item.error.empty()) throw InputError(item.error);
  if (item.id.empty()) return read_task_set(item.text, usual);
  ReadOptions options = usual;
  options.lines_of_rows = item.lines_of_rows;
  Input input = read_task_set(item.text, options);
  Value id = json::number_or_string(item.id);
  id.key = "id";
  for (std::vector<Value>* members : {&input.copied, &input.task_file.items}) {
    std::erase_if(*members, [](const Value& member) { return member.key == "id"; });
    members->insert(members->begin(), id);
  }
  return input;
}

void add_answer(Value& result, BatchRecord& record, const BatchItem& item, const Arguments& arguments,
                const Options& options) {
  Input given = read_item(item, arguments.read);
  const Findings findings = answer_input(given, options, {}, arguments.proofs);
  const Input input = as_answered(std::move(given), findings);
  if (!arguments.write.empty() && findings.has_working_assignment())
    record.found_set = task_file_text(input, options.assign, Lines::one);
  add_result(result, input, arguments.read, findings);
  if (arguments.format == Format::junit) record.line = junit_case(item.source, input, options, findings);
  const Verdict verdict = findings.result.verdict;
  record.outcome = verdict == Verdict::schedulable ? Outcome::schedulable
                   : verdict == Verdict::unknown   ? Outcome::unknown
                                                   : Outcome::unschedulable;
  record.wants_memory = is_lack_of_memory(findings.result.reason);
  record.leaves_threads_out = !input.left_out.empty() && input.left_out[0].reason != reason_skipped;
  record.problem = (record.leaves_threads_out ? item.source + ": " : "") + join(input.warnings, "; ");
}

}  // namespace

BatchRecord check_item(const BatchItem& item, const std::string& fingerprint, const Arguments& arguments,
                       const Options& options, std::size_t csv_columns) {
  const auto start = [&] {
    return Value::object().add("schema", result_schema).add("index", item.index).add("source", item.source);
  };
  BatchRecord record;
  Value result = start();
  try {
    const std::optional<std::string> stopped = reason_if_stopped([&] {
      Backstop backstop(arguments.analysis);
      backstop.start_clock();
      add_answer(result, record, item, arguments, options);
    });
    if (stopped) {
      result = start().add("verdict", "unknown").add("decided_by", "none").add("reason", *stopped);
      record = {arguments.format == Format::junit ? junit_case(item.source, "unknown", *stopped) : "",
                Outcome::unknown,
                is_lack_of_memory(*stopped),
                "",
                false,
                ""};
    }
  } catch (const InputError& error) {
    std::vector<std::string> problems = error.further;
    problems.insert(problems.begin(), error.what());
    problems.resize(std::min<std::size_t>(problems.size(), most_problems));
    add_error(result, record, item, join(problems, "; "));
  } catch (const std::invalid_argument& error) {
    add_error(result, record, item, error.what());
  }
  if (arguments.format == Format::junit) {
    if (record.outcome == Outcome::error) record.line = junit_case(item.source, "bad input", record.problem);
    return record;
  }
  result.add("fingerprint", fingerprint);
  record.line = arguments.format == Format::csv ? csv_line(result, csv_columns) : json::write(result) + '\n';
  return record;
}

std::optional<Outcome> stored_outcome(const std::string& line, const std::string& fingerprint,
                                      Format format) {
  std::string verdict;
  if (format == Format::csv) {
    if (line.ends_with("," + fingerprint + "\n") || line.find("," + fingerprint + ",") != std::string::npos)
      verdict = split(line, ',')[1];
  } else if (line.ends_with('"' + fingerprint + "\"}\n")) {
    const Value record = parse_or_nothing(line, line.size()).value_or(Value());
    if (const Value* stored = record.find("verdict")) verdict = stored->text;
  }
  const auto* found = std::find(outcome_names.begin(), outcome_names.end(), verdict);
  return found == outcome_names.end() ? std::nullopt
                                      : std::optional(static_cast<Outcome>(found - outcome_names.begin()));
}

}  // namespace schedcheck::cli
