// Lemma. If every claim of a free-time proof is confirmed (free_time/confirm.hpp), each task that the claims
// do not leave open has the response that they give. Off the tick they count equal deadlines and laxities
// against the victim, so ties play no part.
//
// Under LLF and EDZL no job fails if at most m tasks are open; with more, nothing follows. A job fails only
// by waiting with no laxity left while m others with none run. Under LLF those m + 1 tie, so any of them
// might have waited, and all belong to open tasks. Under EDZL the claims are about the scheduler that
// promotes only the open tasks' jobs. That one never fails, so every job with no laxity runs under it, and
// EDZL chooses alike.
#include "checkers/proof/free_time/confirm.hpp"
#include "checkers/proof/lemma.hpp"

namespace schedcheck::proof {
namespace {

// So that no sum overflows, and no loop runs for long without being counted.
void check_sizes(const free_time::Proof& step, const Problem& problem) {
  constexpr Ticks most_samples = 1024;
  constexpr std::size_t most_claims = 1 << 15;
  require(step.parts >= 1 && step.rules.waste_samples <= most_samples, "its settings are out of range");
  for (const Task& task : problem.set.tasks)
    require(std::max(task.deadline, task.period) <= max_ticks / step.parts, "a tick has too many parts");
  const free_time::System system(problem, step.parts, step.rules);
  for (const std::vector<free_time::Claim>& claims : step.claims) {
    require(claims.size() <= most_claims, "a task has too many claims");
    for (const free_time::Claim& claim : claims)
      require(system.can_sum(claim.milestone.work) && system.can_sum(claim.milestone.delay),
              "a claim is out of range");
  }
}

}  // namespace

Shown check(const free_time::Proof& step, const Premises& premises) {
  constexpr Scope scope{ranked_schedulers,
                        {Feature::late_deadline, Feature::jitter, Feature::periodic, Feature::free_ties}};
  const Given& given = premises.within(scope);
  const Problem& problem = given.problem;
  const bool by_laxity = problem.guarantees().laxity_rule != LaxityRule::none;
  check_sizes(step, problem);
  const std::optional<free_time::System> system = free_time::confirm(problem, step, given.meter.count);
  if (!system) throw Flaw("a claim of the free-time bound does not follow");
  const bool any_tick = step.rules.tick == 0;
  Shown shown{{any_tick, any_tick && problem.guarantees().job_order != JobOrder::by_task}, {}};
  for (const free_time::Rival& task : system->tasks)
    shown.responses.push_back(task.open ? std::nullopt
                                        : std::optional((task.early + task.response) / step.parts));
  if (!by_laxity) return shown;
  require(std::count(shown.responses.begin(), shown.responses.end(), std::nullopt) <= problem.set.processors,
          "too many tasks may run out of laxity");
  return none_fails(problem, shown.runs);
}

}  // namespace schedcheck::proof
