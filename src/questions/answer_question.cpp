#include "questions/answer_question.hpp"

#include "model/task_fields.hpp"
#include "questions/answers.hpp"
#include "questions/responses/response_times.hpp"
#include "verdict/decide_question.hpp"

namespace schedcheck {
namespace {

Findings answer_whole(const Question& question, const Options& options, const Listener& listener,
                      Context& context) {
  const auto conclude = [&](Decision decision, std::optional<FewestProcessors> fewest) {
    const Verdict verdict = decision.result.verdict;
    const int processors = decision.problem.set.processors;
    if (fewest && fewest->one_fewer && !decision.result.witness)
      decision.result.parts_of_a_tick = fewest->parts_of_a_tick;
    context.status.schedulable = verdict == Verdict::schedulable;
    if (listener.on_verdict) listener.on_verdict({decision.result, processors, fewest});
    if (options.response_times && (verdict != Verdict::unknown || !fewest))
      add_response_times(question, options.algorithm, decision, context);
    Findings findings{std::move(decision.result), processors, std::move(fewest),
                      decision.misses_with_other_ties};
    if (context.wants_proof && verdict == Verdict::schedulable) findings.proof = {{decision.arguments()}};
    return findings;
  };
  if (question.set.processors > 0) return conclude(decide_question(question, options.algorithm, context), {});
  ProcessorCount count = find_fewest_processors(question, options.algorithm, context);
  return conclude(std::move(count.decision), std::move(count.range));
}

// Response times and limits are found on the set's own tick, and a witness perhaps on a finer one.
void count_in_finer_tick(Findings& findings) {
  Result& result = findings.result;
  for (Ticks& response : result.response_times) response *= result.parts_of_a_tick;
  for (auto& [lower, upper] : result.response_time_bounds) {
    lower *= result.parts_of_a_tick;
    if (upper) *upper *= result.parts_of_a_tick;
  }
  for (auto& [lower, upper] : result.wcet_limits) {
    lower *= result.parts_of_a_tick;
    if (upper) *upper *= result.parts_of_a_tick;
  }
  if (result.parts_of_a_tick == 1 || !result.witness || result.response_time_bounds.empty()) return;
  const Miss& miss = result.witness->miss;
  Ticks& late = result.response_time_bounds[miss.task].lower;
  late = std::max(late, miss.deadline - miss.release + 1);
}

void finish_proof(Findings& findings) {
  Result& result = findings.result;
  if (result.verdict == Verdict::schedulable && findings.proof && can_be_stored(*findings.proof)) {
    findings.proof->parts_of_a_tick = result.parts_of_a_tick;
    return;
  }
  findings.proof.reset();
  if (result.verdict != Verdict::schedulable) return;
  result.verdict = Verdict::unknown;
  result.reason = "the set was found schedulable, but the proof is too large to store";
}

}  // namespace

Findings answer_question(const Question& question, const Options& options, const Listener& listener,
                         const Tuning& tuning, Proofs proofs) {
  validate_request(question.set, options);
  Options with_listener = options;
  Context context(with_listener, tuning);
  context.wants_proof = proofs == Proofs::wanted;
  // A finer tick must leave room for the times of every cluster.
  for (const Task& task : question.set.tasks) {
    context.most_parts_of_a_tick =
        std::min(context.most_parts_of_a_tick, max_ticks / std::ranges::max(times_of(task)));
  }
  if (listener.on_progress) {
    with_listener.on_progress = [&](const Statistics& so_far) {
      listener.on_progress(so_far, context.status);
    };
  }
  const auto answer = options.assign != Assign::none   ? answer_with_assignment
                      : options.margin != Margin::none ? answer_with_margins
                      : is_pinned(question.set)        ? answer_by_cluster
                                                       : answer_whole;
  // If a limit ends the further questions outright, the verdict stands.
  std::optional<Findings> verdict;
  Listener keeper = listener;
  if (options.margin != Margin::none || options.response_times) {
    keeper.on_verdict = [&](const Findings& so_far) {
      if (so_far.proof || proofs == Proofs::none || so_far.result.verdict != Verdict::schedulable)
        verdict = so_far;
      if (listener.on_verdict) listener.on_verdict(so_far);
    };
  }
  Findings findings{};
  if (const auto reason = reason_if_stopped([&] { findings = answer(question, options, keeper, context); })) {
    findings = verdict ? std::move(*verdict) : nothing_found(question, *reason);
    findings.result.reason = *reason;
  }
  findings.result.statistics = context.budget.statistics();
  count_in_finer_tick(findings);
  if (findings.proof) finish_proof(findings);
  return findings;
}

Findings nothing_found(const Question& question, const std::string& reason) {
  Findings findings{{}, std::max(1, question.set.processors)};
  findings.result.reason = reason;
  if (question.set.processors == 0) findings.fewest.emplace();
  return findings;
}

Result analyse(const TaskSet& set, const Options& options) {
  if (options.assign != Assign::cpus) validate(set);
  return answer_question({set}, options).result;
}

}  // namespace schedcheck
