// The answer on the set that an assignment settles on.
#include <numeric>

#include "questions/answers.hpp"
#include "questions/assignments/assignment.hpp"

namespace schedcheck {
namespace {

// The set is checked once more as a whole, for a result like any other. If a limit cuts that short, what the
// search has shown still stands, unless it would need a proof.
void complete(Findings& findings, const Assignment& found, Assign kind, const Context& context) {
  Result& result = findings.result;
  const TaskSet& set = found.question->set;
  const auto is_single = [](const Task& task) { return task.cpus.size() == 1; };
  const bool is_proved =
      found.result.verdict == Verdict::schedulable && !context.wants_proof &&
      (kind == Assign::priorities || std::all_of(set.tasks.begin(), set.tasks.end(), is_single));
  if (result.verdict == Verdict::unknown && (is_proved || found.result.witness)) {
    result.verdict = found.result.verdict;
    result.decided_by = found.result.decided_by;
    result.witness = found.result.witness;
    result.parts_of_a_tick = found.result.parts_of_a_tick;
    result.holds_at_finer_ticks = is_proved && set.any_tick;
    if (result.response_time_bounds.empty()) result.reason.clear();
    for (ClusterVerdict& cluster : result.clusters) {
      if (is_proved ||
          std::binary_search(cluster.tasks.begin(), cluster.tasks.end(), result.witness->miss.task))
        cluster.verdict = result.verdict;
    }
    result.safe_tasks.clear();
    result.conditionally_safe_tasks.clear();
  }
  findings.fewest = found.fewest;
  if (result.verdict == Verdict::schedulable && found.fewest &&
      found.fewest->at_least != found.fewest->at_most) {
    result.verdict = Verdict::unknown;
    result.reason = found.result.reason;
    result.safe_tasks.resize(set.tasks.size());
    std::iota(result.safe_tasks.begin(), result.safe_tasks.end(), 0);
  }
  result.assigned = set;
  findings.assigned = found.question;
}

}  // namespace

Findings answer_with_assignment(const Question& question, const Options& options, const Listener& listener,
                                Context& context) {
  context.status.design = "trying the likely ones";
  const Assignment found = (options.assign == Assign::priorities ? assign_priorities : assign_processors)(
      question, options.algorithm, context);
  context.status.design.clear();
  if (!found.question) {
    Findings nothing{found.result, found.fewest ? found.fewest->at_least : question.set.processors,
                     found.fewest};
    if (listener.on_verdict) listener.on_verdict(nothing);
    return nothing;
  }
  const auto announce = [&](Findings so_far) {
    complete(so_far, found, options.assign, context);
    if (listener.on_verdict) listener.on_verdict(so_far);
  };
  // With a witness in hand, a long search for another is not worth it.
  const Work work = found.result.witness ? context.tuning.other_clusters_work : never;
  Findings findings = context.budget.with_share(work, [&] {
    return answer_by_cluster(*found.question, options, {{}, announce}, context);
  });
  complete(findings, found, options.assign, context);
  return findings;
}

}  // namespace schedcheck
