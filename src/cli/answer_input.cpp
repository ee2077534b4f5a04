// Answers what a task file asks.
#include "cli/task_file.hpp"

namespace schedcheck::cli {
namespace {

// Takes back what the result says of the rounded set, as far as it may not hold for the precise one. Returns
// whether the verdict stands.
bool keep_what_carries_over(Result& result, const Input& input) {
  if (result.verdict != Verdict::schedulable) return true;
  const std::vector<std::string_view> tests(result.clusters.empty() ? 1 : 0, result.decided_by);
  const bool is_at_any_tick = result.holds_at_finer_ticks;
  result.holds_at_finer_ticks = is_at_any_tick && input.carries_over(true, true, tests);
  return input.carries_over(input.question.set.any_tick, is_at_any_tick, tests);
}

Findings left_unknown(const Findings& findings, const Input& input) {
  Findings unknown{{}, findings.processors};
  unknown.result.statistics = findings.result.statistics;
  unknown.result.reason = "the set is schedulable " + input.rounded_times +
                          ", but here that proves nothing, and no tick fits the precise times; give the "
                          "times that the system really has";
  return unknown;
}

}  // namespace

Findings answer_input(Input& input, Options options, const Listener& listener, Proofs proofs) {
  if (input.rounded_times.empty()) return answer_question(input.question, options, listener, {}, proofs);
  const auto ask = [&](const Question& question, bool is_whole) {
    Options own = options;
    if (!is_whole) own.margin = Margin::none;
    own.response_times = own.response_times && is_whole;
    Findings findings =
        answer_question(question, own, is_whole ? listener : Listener{listener.on_progress}, {}, proofs);
    if (options.time_limit_seconds) *options.time_limit_seconds -= findings.result.statistics.seconds;
    return findings;
  };
  Findings findings = ask(input.question, false);
  const bool stands = keep_what_carries_over(findings.result, input);
  if (!stands && !input.precise) return left_unknown(findings, input);
  if (input.precise && (!stands || findings.rests_on_a_miss())) {
    Findings precise = ask(*input.precise, false);
    if (!stands || input.question.set.any_tick || precise.result.verdict != findings.result.verdict ||
        precise.processors != findings.processors) {
      input.take_precise_set();
      findings = std::move(precise);
    }
  }
  if (options.margin == Margin::none && !options.response_times) return findings;
  if (!input.rounded_times.empty())
    input.caveats.push_back(std::string(options.response_times ? "response times" : "margins") +
                            " are those " + input.rounded_times);
  Findings whole = ask(input.question, true);
  whole.result.holds_at_finer_ticks =
      whole.result.holds_at_finer_ticks && findings.result.holds_at_finer_ticks;
  return whole;
}

}  // namespace schedcheck::cli
