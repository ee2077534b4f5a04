// Decides a question whose numbers have been rounded to a tick.
//
// Invariant: the result holds for the unrounded set, with arrivals on the tick. The rounded set is the
// harder of the two, so what is proved safe carries over, and nothing that is said about a miss does. Shorter
// periods only add runs, so the same goes for Unrounded::to_prove.
#include <utility>

#include "model/coarsening.hpp"
#include "verdict/decide_question.hpp"
#include "verdict/witness.hpp"

namespace schedcheck {
namespace {

// A witness for the rounded set, if these arrivals make the unrounded set miss. Rounding only adds work and
// brings deadlines forward, so the same job then misses in both.
std::optional<Witness> confirm_from_copy(const TaskSet& rounded, const Unrounded& real,
                                         const CoarseCopy& copy, Run run, Context& context) {
  const TaskSet no_harder = real.lenient().set;
  std::optional<Witness> witness =
      confirm_witness(no_harder, copy.refine(no_harder, std::move(run)), context);
  if (!witness) return std::nullopt;
  for (Release& release : witness->releases) {
    release = {release.task, release.time / real.per_tick, rounded.tasks[release.task].wcet,
               release.held / real.per_tick};
  }
  for (TieOrder& change : witness->ties) change.time /= real.per_tick;
  witness->miss.release /= real.per_tick;
  witness->miss.deadline = witness->miss.release + rounded.tasks[witness->miss.task].deadline;
  return witness;
}

// The rounded set's own miss may be the rounding's doing. Rounded the other way, every miss is real. Throws
// Stopped if neither gives one.
void find_real_miss(const TaskSet& rounded, const Unrounded& real, const std::string& algorithm,
                    Decision& decision, Context& context) {
  Result& result = decision.result;
  if (const std::optional<Witness> own = std::exchange(result.witness, std::nullopt)) {
    result.witness = confirm_unrounded(rounded, real, {own->releases, own->ties}, context);
  }
  const CoarseCopy lenient = coarsen(real.set, real.per_tick, Rounding::optimistic);
  if (!result.witness && !lenient.set.tasks.empty()) {
    const Decision second =
        decide(lenient.set, can_take(algorithm, lenient.set) ? algorithm : "auto", context);
    decision.certain_miss = second.certain_miss && real.error == 0;
    if (second.result.verdict == Verdict::unknown) throw Stopped(second.result.reason);
    if (const std::optional<Witness>& found = second.result.witness) {
      result.witness = confirm_from_copy(rounded, real, lenient, {found->releases, found->ties}, context);
    }
    result.decided_by = second.result.decided_by;
  }
  if (!result.witness)
    throw Stopped(real.to_fit ? "the verdict hangs on digits that had to be rounded"
                              : "rounding to the tick makes the set miss, but no miss was found without it");
  result.verdict = Verdict::unschedulable;
  result.reason.clear();
}

}  // namespace

std::optional<Witness> confirm_unrounded(const TaskSet& rounded, const Unrounded& real, Run run,
                                         Context& context) {
  return confirm_from_copy(rounded, real, coarsen(real.set, real.per_tick, Rounding::pessimistic),
                           std::move(run), context);
}

Decision decide_rounded(const TaskSet& rounded, const Unrounded& real, const std::string& algorithm,
                        Context& context) {
  rounding_scope.demand(real.set, "rounding to a tick");
  Decision decision = decide(real.to_prove(rounded), algorithm, context);
  decision.misses_with_other_ties = false;
  decision.result.holds_at_finer_ticks = false;
  if (!decision.result.witness && !std::exchange(decision.certain_miss, false)) return decision;
  const std::optional<std::string> reason =
      reason_if_stopped([&] { find_real_miss(rounded, real, algorithm, decision, context); });
  if (reason) {
    decision.result = {};
    decision.result.reason = *reason;
  }
  return decision;
}

}  // namespace schedcheck
