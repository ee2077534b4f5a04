#include "analysis/hunts/lazy_adversary.hpp"

#include <utility>

namespace schedcheck {

LazyAdversary::LazyAdversary(const Problem& problem, std::vector<Ticks> last_arrival, Ticks end,
                             Random& random)
    : problem_(&problem),
      last_arrival_(std::move(last_arrival)),
      end_(end),
      reluctance_(last_arrival_.size()) {
  const std::size_t most = random.below(last_arrival_.size() / 2 + 1);
  for (std::size_t& reserve : reserves_) reserve = random.below(most + 1);
}

void LazyAdversary::mutate(Random& random) {
  if (random.one_in(5)) {
    reserves_[random.below(1 + random.below(reserves_.size()))] = random.below(last_arrival_.size() / 2 + 1);
  } else {
    const Ticks reach = end_ >> random.below(4);
    reluctance_[random.below(reluctance_.size())] = random.between(-reach, reach);
  }
}

Ticks LazyAdversary::leeway(std::size_t task, Ticks now) const {
  const Task& own = problem_->task(task);
  return std::max<Ticks>(0, std::min(end_ - own.wcet, last_arrival_[task]) - now) % own.period;
}

void LazyAdversary::plan(Arrivals& arrivals, WorkMeter& meter) const {
  const std::size_t tasks = last_arrival_.size();
  std::vector<Ticks> ready_at(tasks);
  std::vector<Ticks> busy_until(tasks);
  std::vector<std::pair<Ticks, std::size_t>> ready;
  for (std::size_t task = 0; task < tasks; ++task) {
    if (last_arrival_[task] >= 0) arrivals[task].clear();
  }
  std::size_t pauses = 0;
  bool paused = false;
  for (Ticks now = 0, next = end_; now < end_; now = std::exchange(next, end_)) {
    meter.add(20 + 6 * tasks);
    std::size_t running = 0;
    ready.clear();
    for (std::size_t task = 0; task < tasks; ++task) {
      running += busy_until[task] > now ? 1 : 0;
      if (ready_at[task] > now || last_arrival_[task] < now) continue;
      // A job that cannot wait any longer goes first, needed or not.
      ready.emplace_back(last_arrival_[task] == now ? -never : leeway(task, now) + reluctance_[task], task);
    }
    const std::size_t free = problem_->processors() - std::min(running, problem_->processors());
    const bool fill = ready.size() >= free + (paused ? reserves_[pauses % reserves_.size()] : 0);
    pauses += paused && fill ? 1 : 0;
    paused = !fill;
    std::sort(ready.begin(), ready.end());
    for (std::size_t place = 0; place < ready.size(); ++place) {
      const auto [key, task] = ready[place];
      if (key != -never && (!fill || place >= free)) break;
      arrivals[task].push_back(now);
      busy_until[task] = now + problem_->task(task).wcet;
      ready_at[task] = now + problem_->task(task).period;
    }
    for (std::size_t task = 0; task < tasks; ++task) {
      for (const Ticks time : {busy_until[task], ready_at[task], last_arrival_[task]}) {
        if (time > now) next = std::min(next, time);
      }
    }
  }
}

}  // namespace schedcheck
