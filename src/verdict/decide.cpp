#include "verdict/decide.hpp"

#include <cmath>

#include "engines/backward/progress.hpp"
#include "engines/forward_search.hpp"
#include "engines/paper_search.hpp"
#include "engines/repeating_run.hpp"
#include "model/clusters.hpp"
#include "verdict/bound_efforts.hpp"
#include "verdict/instant_tests.hpp"
#include "verdict/lineup.hpp"
#include "verdict/witness.hpp"

namespace schedcheck {
namespace {

bool takes_every_set(const std::string& algorithm) {
  return algorithm == "auto" || algorithm == ExactStore::algorithm ||
         algorithm == IdleAntichainStore::algorithm;
}

template <class Store>
std::optional<Finding> run_paper_algorithm(Decision& decision, Context& context) {
  PaperSearch<Store> search(decision.problem, decision.ledger, context.budget, OnFailure::finish_the_step,
                            context.wants_proof);
  std::optional<Failure> failure = search.run_noting(decision.responses_seen);
  return failure ? std::optional(Finding{std::move(*failure), Store::algorithm}) : std::nullopt;
}

std::optional<Finding> run(const std::string& algorithm, Decision& decision, Context& context) {
  if (algorithm == ExactStore::algorithm) return run_paper_algorithm<ExactStore>(decision, context);
  if (algorithm == IdleAntichainStore::algorithm)
    return run_paper_algorithm<IdleAntichainStore>(decision, context);
  std::optional<Finding> finding;
  if (algorithm == "auto") finding = test_instantly(decision.problem, decision.ledger, context);
  if (finding || decision.ledger.complete()) return finding;
  return search(algorithm, decision.problem, decision.ledger, context);
}

void confirm_miss(const TaskSet& set, Finding finding, Decision& decision, Context& context) {
  Result& result = decision.result;
  result.witness = confirm_witness(set, decision.problem.in_file_terms(std::move(finding.run)), context);
  if (!result.witness) {
    throw Stopped("internal error: the miss found by " + std::string(finding.found_by) +
                  " did not replay; please report this task set");
  }
  result.verdict = Verdict::unschedulable;
  result.decided_by = finding.found_by;
}

// Whoever gives two tasks one priority has not chosen between them, so it is worth a brief look at the other
// ways.
void try_any_ties(TaskSet set, Decision& decision, Context& context) {
  if (decision.problem.scheduler->task_order != TaskOrder::priority || !decision.problem.can_tie() ||
      decision.problem.free_ties() || context.tuning.any_ties_work == 0)
    return;
  set.ties = TieBreak::any;
  const Status status = context.status;
  const Decision other =
      context.budget.with_share(context.tuning.any_ties_work, [&] { return decide(set, "auto", context); });
  const Result& any = other.result;
  context.status = status;
  decision.result.holds_for_any_ties =
      any.verdict == Verdict::schedulable && (!set.any_tick || any.holds_at_finer_ticks);
  if (context.wants_proof && decision.result.holds_for_any_ties)
    decision.for_any_ties = argument_of(other.problem, other.ledger);
  decision.misses_with_other_ties = any.verdict == Verdict::unschedulable;
}

void settle(const TaskSet& set, const std::string& algorithm, Decision& decision, Context& context) {
  const Work before = context.budget.spent();
  try {
    if (std::optional<Finding> finding = run(algorithm, decision, context))
      return confirm_miss(set, std::move(*finding), decision, context);
  } catch (const MissWithoutWitness&) {
    decision.certain_miss = true;
    throw;
  }
  if (algorithm != "auto") return;
  context.budget.within(context.tuning.finer_ticks_work, [&] {
    prove_at_finer_ticks(decision.problem,
                         efforts_after(context.budget.spent() - before, decision.problem, context.tuning),
                         decision.ledger, context);
  });
  if (decision.ledger.complete() && !decision.ledger.holds_for_any_ties())
    try_any_ties(set, decision, context);
}

// An overlong job never reaches the backward search.
std::optional<std::string> objection_of(const std::string& search, const TaskSet& set) {
  Scope scope = search == forward_search_name ? forward_scope : backward_scope;
  scope.features.add(Feature::overlong_job);
  for (const Cluster& cluster : clusters_of(set)) {
    if (std::optional<std::string> why = scope.objection(Problem(alone(set, cluster)))) return why;
  }
  return std::nullopt;
}

void list_safe_tasks(Decision& decision) {
  Result& result = decision.result;
  for (std::size_t task = 0; task < decision.problem.size(); ++task) {
    if (!decision.ledger.response(task)) continue;
    (decision.ledger.outright_response(task) ? result.safe_tasks : result.conditionally_safe_tasks)
        .push_back(decision.problem.file_index[task]);
  }
  std::sort(result.safe_tasks.begin(), result.safe_tasks.end());
  std::sort(result.conditionally_safe_tasks.begin(), result.conditionally_safe_tasks.end());
}

}  // namespace

std::vector<proof::Argument> Decision::arguments() const {
  std::vector<proof::Argument> all{argument_of(problem, ledger)};
  if (for_any_ties) all.push_back(*for_any_ties);
  return all;
}

Result schedulable_result(const Problem& problem, const Ledger& ledger) {
  Result result;
  result.verdict = Verdict::schedulable;
  result.decided_by = ledger.decided_by();
  result.holds_at_finer_ticks = ledger.holds_at_finer_ticks();
  result.holds_for_any_ties = problem.free_ties() || !problem.can_tie() || ledger.holds_for_any_ties();
  return result;
}

void validate(const TaskSet& set, const Options& options) {
  validate(set);
  automaton_scope.demand(set, "the model");
  const std::string& algorithm = options.algorithm;
  if (takes_every_set(algorithm)) return;
  if (algorithm != forward_search_name && algorithm != name_of(Shortcut::backward)) {
    throw std::invalid_argument("unknown algorithm \"" + algorithm +
                                "\"; choose one of auto, bf, acbf, forward, backward");
  }
  if (const std::optional<std::string> why = objection_of(algorithm, set)) {
    throw std::invalid_argument("the " + algorithm + " search cannot take this set: " + *why +
                                "; auto, acbf and bf take every set");
  }
}

bool is_beyond_search(const Problem& problem, const Tuning& tuning) {
  if (problem.longest_period() <= tuning.small_period) return false;
  if (problem.periodic() && repeating_run_scope.covers(problem) && !problem.free_ties())
    return hyperperiod(problem.set.tasks) == never;
  if (problem.longest_period() <= tuning.longest_searchable_period && backward_scope.covers(problem))
    return false;
  double bits_of_state = 0;
  for (const Task& task : problem.set.tasks) bits_of_state += std::log2(static_cast<double>(task.period));
  return bits_of_state > tuning.most_searchable_bits;
}

bool can_take(const std::string& algorithm, const TaskSet& set) {
  return takes_every_set(algorithm) || !objection_of(algorithm, set);
}

Decision decide(const TaskSet& set, const std::string& algorithm, Context& context) {
  Decision decision(set);
  context.status = {.processors = set.processors,
                    .tasks = set.tasks.size(),
                    .open_tasks = set.tasks.size(),
                    .beyond_search = is_beyond_search(decision.problem, context.tuning),
                    .design = context.status.design};
  Result& result = decision.result;
  const Ledger& ledger = decision.ledger;
  const std::optional<std::string> stopped =
      reason_if_stopped([&] { settle(set, algorithm, decision, context); });
  if (result.witness) return decision;
  if (ledger.complete()) {
    const bool is_proved_for_any_ties = result.holds_for_any_ties;
    result = schedulable_result(decision.problem, ledger);
    result.holds_for_any_ties |= is_proved_for_any_ties;
  } else {
    result.reason = stopped.value_or("internal error: every engine gave up; please report this task set");
    list_safe_tasks(decision);
  }
  return decision;
}

}  // namespace schedcheck
