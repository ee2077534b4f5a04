#include "checkers/proof/free_time/blocking.hpp"
#include "engines/free_time/claim_search.hpp"
#include "model/arithmetic.hpp"

namespace schedcheck::free_time {
namespace {

class StartSearch {
 public:
  StartSearch(const System& system, std::size_t victim, const BoundEffort& effort, Budget& budget)
      : system_(system),
        own_(system.tasks[victim]),
        victim_(victim),
        budget_(budget),
        most_(std::min(own_.allowed, own_.period) - own_.wcet),
        resolution_(std::max<Ticks>(1, most_ / effort.delay_steps)) {}

  std::optional<Claim> by_the_wait(Ticks least) {
    const auto delay =
        least_length(least, most_, [&](Ticks length) { return wait_surplus(system_, victim_, length); });
    return delay ? std::optional(Claim{{own_.wcet, *delay}}) : std::nullopt;
  }

  // With a delay from `least` to `most`. Ranges of starts double while they are cleared, and shrink
  // otherwise.
  std::optional<Claim> by_stretches(Ticks least, Ticks most) {
    constexpr Ticks most_periods = 64;
    constexpr Ticks growth_with_reach = 256;
    Ticks longest_period = 0;
    for (const Rival& task : system_.tasks) longest_period = std::max(longest_period, task.period);
    Claim claim{{own_.wcet, least}};
    Ticks& delay = claim.milestone.delay;
    for (Ticks nearest = 0, width = resolution_; nearest <= most_periods * longest_period;) {
      if (const auto length = clearing_length(nearest, never, delay)) {
        claim.stretches.push_back({never, *length});
        return claim;
      }
      const Ticks narrowest = std::max(resolution_, nearest / growth_with_reach);
      std::optional<Ticks> length = clearing_length(nearest, nearest + width, delay);
      while (!length && width > narrowest) {
        width = std::max(narrowest, width / 4);
        length = clearing_length(nearest, nearest + width, delay);
      }
      if (!length)
        length = least_length(nearest + delay, nearest + most, surplus_of(nearest, nearest + width));
      if (!length) return std::nullopt;
      delay = std::max(delay, *length - nearest);
      nearest += width;
      claim.stretches.push_back({nearest, *length});
      width *= 2;
    }
    return std::nullopt;
  }

  [[nodiscard]] Ticks most() const { return most_; }

 private:
  using Surplus = std::function<Ticks(Ticks length)>;

  [[nodiscard]] Surplus surplus_of(Ticks nearest, Ticks farthest) const {
    return [this, nearest, farthest](Ticks length) {
      return stretch_surplus(system_, victim_, nearest, farthest, length);
    };
  }

  std::optional<Ticks> least_length(Ticks least, Ticks most, const Surplus& surplus_at) {
    constexpr Ticks creeping_steps = 32;
    for (Ticks length = least; length <= most && system_.can_sum(length);) {
      budget_.spend(work_to_sum(system_.tasks.size()));
      const Ticks surplus = surplus_at(length);
      if (surplus < 0) return length;
      if (length == most) break;
      length +=
          std::min(most - length,
                   std::max({resolution_, surplus / system_.processors, (length - least) / creeping_steps}));
    }
    return std::nullopt;
  }

  // The longest that will do is tried first, and then those from the release on.
  std::optional<Ticks> clearing_length(Ticks nearest, Ticks farthest, Ticks delay) {
    const Surplus surplus = surplus_of(nearest, farthest);
    if (const auto length = least_length(nearest + delay, nearest + delay, surplus)) return length;
    return least_length(nearest + delay / 2, nearest + delay, surplus);
  }

  const System& system_;
  const Rival& own_;
  std::size_t victim_;
  Budget& budget_;
  Ticks most_;  // a longer delay would fail, or let the task's jobs queue
  Ticks resolution_;
};

}  // namespace

std::vector<Claim> claims_without_preemption(const System& system, std::size_t victim,
                                             const std::vector<Claim>& earlier, const BoundEffort& effort,
                                             Context& context) {
  if (system.tasks[victim].open) return {};
  const Ticks least = earlier.empty() ? 0 : earlier[0].milestone.delay;
  StartSearch search(system, victim, effort, context.budget);
  std::optional<Claim> best = search.by_the_wait(least);
  const Ticks most = best ? best->milestone.delay - 1 : search.most();
  if (least <= most && effort.past_steps > 0 && context.has(Shortcut::busy_window)) {
    if (std::optional<Claim> claim = search.by_stretches(least, most)) best = std::move(claim);
  }
  return best ? std::vector{std::move(*best)} : std::vector<Claim>();
}

}  // namespace schedcheck::free_time
