#include "analysis/rounded.hpp"

#include "analysis/analyse.hpp"
#include "analysis/witness.hpp"
#include "model/coarsening.hpp"
#include "model/problem.hpp"
#include "search/forward_search.hpp"

namespace schedcheck {
namespace {

// A witness for the rounded set, if these arrivals make the unrounded set miss. Rounding only adds work and
// brings deadlines forward, so the same job then misses in both.
std::optional<Witness> confirm_unrounded(const TaskSet& rounded, const Unrounded& real,
                                         const CoarseCopy& copy, const std::vector<Release>& releases,
                                         Context& context) {
  std::optional<Witness> witness = confirm_witness(real.set, copy.refine(real.set, releases), context);
  if (!witness) return std::nullopt;
  for (Release& release : witness->releases) {
    release = {release.task, release.time / real.per_tick, rounded.tasks[release.task].wcet};
  }
  witness->miss.release /= real.per_tick;
  witness->miss.deadline = witness->miss.release + rounded.tasks[witness->miss.task].deadline;
  return witness;
}

// The rounded set's own miss may be the rounding's doing. Rounded the other way, every miss is real. Throws
// Stopped if neither gives one.
void find_real_miss(const TaskSet& rounded, const Unrounded& real, const std::string& algorithm,
                    Result& result, Context& context) {
  const CoarseCopy same = coarsen(real.set, real.per_tick, Rounding::pessimistic);
  result.witness = confirm_unrounded(rounded, real, same, result.witness->releases, context);
  const CoarseCopy lenient = coarsen(real.set, real.per_tick, Rounding::optimistic);
  if (!result.witness && !lenient.set.tasks.empty()) {
    const bool unsuited =
        algorithm != "bf" && algorithm != "acbf" && why_outside_antichain_searches(Problem(lenient.set));
    const Result second = analyse_in(context, lenient.set, unsuited ? "auto" : algorithm, false);
    if (second.verdict == Verdict::unknown) throw Stopped(second.reason);
    if (second.witness)
      result.witness = confirm_unrounded(rounded, real, lenient, second.witness->releases, context);
    result.decided_by = second.decided_by;
  }
  if (!result.witness)
    throw Stopped("the rounded set misses a deadline, but the miss does not replay on the unrounded set");
}

}  // namespace

Result analyse_question(Context& context, const Question& question, const std::string& algorithm,
                        bool response_times) {
  Result result = analyse_in(context, question.set, algorithm, response_times);
  if (!question.unrounded) return result;
  const Unrounded& real = *question.unrounded;
  if (result.witness) {
    if (const auto reason =
            reason_if_stopped([&] { find_real_miss(question.set, real, algorithm, result, context); })) {
      result = {};
      result.reason = *reason;
    }
    return result;
  }
  result.holds_at_finer_ticks = false;
  // Of the rounded set's response times, only the upper bounds carry over.
  if (!result.response_times.empty())
    result.reason = "rounding to the tick gives only upper bounds on response times";
  for (const Ticks response : result.response_times) result.response_time_bounds.push_back({0, response});
  result.response_times.clear();
  for (std::size_t task = 0; task < result.response_time_bounds.size(); ++task) {
    result.response_time_bounds[task].lower = real.set.tasks[task].wcet / real.per_tick;
  }
  return result;
}

}  // namespace schedcheck
