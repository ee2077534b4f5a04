#include "verdict/bound_efforts.hpp"

#include "engines/free_time/response_bound.hpp"

namespace schedcheck {

std::vector<BoundEffort> bound_efforts_for(const Problem& problem, const Tuning& tuning) {
  std::vector<BoundEffort> efforts(tuning.bound_efforts.begin(), tuning.bound_efforts.end());
  if (problem.longest_period() <= tuning.small_period) {
    efforts.resize(tuning.effort_on_tick + 1);
    for (BoundEffort& effort : efforts) effort.on_tick = true;
  } else if (*std::min_element(problem.allowed.begin(), problem.allowed.end()) < tuning.tick_matters_below) {
    const auto place = efforts.begin() + static_cast<std::ptrdiff_t>(tuning.effort_on_tick);
    efforts.insert(place, BoundEffort(*place))->on_tick = true;
  }
  return efforts;
}

std::vector<BoundEffort> efforts_after(Work verdict_work, const Problem& problem, const Tuning& tuning) {
  const auto usual = std::span(tuning.bound_efforts).first(tuning.efforts_for_finer_ticks);
  if (usual.empty() || verdict_work >= tuning.quick_verdict_work ||
      problem.longest_period() > tuning.small_period)
    return {usual.begin(), usual.end()};
  return {tuning.quick_efforts.begin(),
          tuning.quick_efforts.end() - (problem.only_lower_indices_delay() ? 1 : 0)};
}

void prove_at_finer_ticks(const Problem& problem, std::span<const BoundEffort> efforts, Ledger& ledger,
                          Context& context) {
  if (!context.has(Shortcut::response_bound) || !response_bound_scope.covers(problem)) return;
  for (const BoundEffort& effort : efforts) {
    if (ledger.holds_at_finer_ticks()) return;
    make_response_bound(problem, effort, BoundGoal::all_or_nothing, ledger, context)->finish();
  }
}

}  // namespace schedcheck
