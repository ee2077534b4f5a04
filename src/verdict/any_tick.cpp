// Decides a set whose jobs may arrive at any real instant.
//
// Invariant: "schedulable" rests on facts in continuous time alone. A run on any tick is a run in continuous
// time, so a miss on the set's own tick counts, and so does one on a finer tick.
#include "model/coarsening.hpp"
#include "verdict/bound_efforts.hpp"
#include "verdict/decide_question.hpp"
#include "verdict/instant_tests.hpp"

namespace schedcheck {
namespace {

bool is_settled(const Decision& decision) {
  return decision.result.witness || decision.certain_miss || decision.ledger.holds_at_finer_ticks();
}

void look_for_proof(const std::string& algorithm, Decision& decision, Context& context) {
  const Problem& problem = decision.problem;
  if (algorithm != "auto" && decision.ledger.complete()) test_instantly(problem, decision.ledger, context);
  test_blocking_at_any_tick(problem, decision.ledger, context);
  prove_at_finer_ticks(problem, context.tuning.bound_efforts, decision.ledger, context);
  if (decision.ledger.holds_at_finer_ticks())
    decision.result.decided_by = decision.ledger.facts().back().grounds.prover;
}

Decision decide_briefly(const TaskSet& set, const std::string& algorithm, Context& context) {
  return context.budget.with_share(context.tuning.any_tick_work,
                                   [&] { return decide(set, algorithm, context); });
}

void look_on_finer_ticks(const TaskSet& set, const std::string& algorithm, Decision& decision,
                         Context& context) {
  for (const Ticks parts : context.tuning.parts_of_a_tick) {
    if (parts > context.most_parts_of_a_tick) return;
    const TaskSet finer = subdivided(set, parts);
    Result result = decide_briefly(finer, can_take(algorithm, finer) ? algorithm : "auto", context).result;
    if (result.witness) {
      decision.result = std::move(result);
      decision.result.parts_of_a_tick = parts;
      return;
    }
    context.budget.poll();
  }
}

}  // namespace

Decision decide_at_any_tick(const TaskSet& set, const std::string& algorithm, Context& context) {
  Decision decision = decide_briefly(set, algorithm, context);
  const std::optional<std::string> stopped = reason_if_stopped([&] {
    if (is_settled(decision)) return;
    context.budget.poll();
    look_for_proof(algorithm, decision, context);
    if (!is_settled(decision)) look_on_finer_ticks(set, algorithm, decision, context);
    if (!is_settled(decision) && decision.result.reason == reason_share_spent)
      decision = decide(set, algorithm, context);
  });
  Result& result = decision.result;
  if (result.witness) return decision;
  const bool holds_on_tick = result.verdict == Verdict::schedulable;
  Result plain;
  if (decision.ledger.holds_at_finer_ticks()) {
    plain = schedulable_result(decision.problem, decision.ledger);
    plain.decided_by = result.decided_by;
    plain.holds_for_any_ties |= result.holds_for_any_ties;
  } else if (holds_on_tick && !stopped) {
    plain.reason =
        "no deadline can be missed on the tick, but nothing proves that for arrivals at any instant, and no "
        "miss was found on a finer tick";
  } else {
    plain.reason = stopped.value_or(result.reason);
  }
  result = std::move(plain);
  return decision;
}

}  // namespace schedcheck
