// Response times that need no search.
#include "engines/bounds/one_processor.hpp"
#include "questions/responses/sources.hpp"

namespace schedcheck {

std::optional<ResponseFormula> response_by_formula(const Problem& problem, std::size_t task, bool schedulable,
                                                   TimeModel wanted, Context& context) {
  const Task& own = problem.task(task);
  constexpr Scope never_waits_scope{any_scheduler, independent_tasks};
  const bool by_priority = !problem.by_deadline() && is_predictable(problem);
  const bool never_waits =
      never_waits_scope.covers(problem) &&
      (by_priority ? problem.end_of_ties(task) : problem.size()) <= problem.processors() &&
      own.wcet <= own.period;
  if (never_waits && context.has(Shortcut::trivial))
    return {{own.jitter + own.wcet, true, name_of(Shortcut::trivial), TimeModel::continuous}};
  if (problem.processors() > 1 || !context.has(Shortcut::one_processor)) return std::nullopt;
  Problem freer = problem.as_sporadic();
  // Off the tick, a rival can win a tie by arriving an instant sooner.
  const bool frees_ties = wanted == TimeModel::continuous && !by_priority && !problem.free_ties();
  if (frees_ties) freer.set.ties = TieBreak::any;
  if (!one_processor_response_scope.covers(freer)) return std::nullopt;
  Ticks response = never;
  context.budget.within(problem.periodic() ? context.tuning.sporadic_test_work : never, [&] {
    response = one_processor_response(freer, task, schedulable, context.budget).value_or(never);
  });
  if (response == never) return std::nullopt;
  const bool is_continuous = by_priority || (is_predictable(problem) && freer.free_ties());
  return {{response, !problem.periodic() && !frees_ties, name_of(Shortcut::one_processor),
           is_continuous ? TimeModel::continuous : TimeModel::ticks}};
}

}  // namespace schedcheck
