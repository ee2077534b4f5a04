#include "analysis/hunts/annealer.hpp"

#include <cmath>

#include "analysis/hunts/lazy_adversary.hpp"

namespace schedcheck {
namespace {

bool lower_tasks_matter(const Problem& problem) {
  return !problem.guarantees().predictable() || problem.by_deadline();
}

std::size_t tasks_that_matter(const Problem& problem, std::size_t victim) {
  return lower_tasks_matter(problem) ? problem.size() : victim + 1;
}

}  // namespace

bool Annealer::is_practical(const Problem& problem, std::size_t victim, Ticks lead_in) {
  Wide jobs = 0;
  for (std::size_t task = 0; task < tasks_that_matter(problem, victim); ++task) {
    jobs += divide_up(lead_in + problem.allowed[victim], problem.task(task).period);
  }
  return jobs <= 20'000;
}

Annealer::Annealer(const Problem& problem, std::size_t victim, Ticks lead_in, std::uint64_t seed,
                   const Budget& budget)
    : problem_(problem),
      victim_(victim),
      lead_in_(lead_in),
      random_(seed),
      meter_(budget),
      gauge_(problem, victim, meter_),
      arrivals_(tasks_that_matter(problem, victim)) {
  const Task& own = problem.task(victim);
  const bool own_past_matters = lower_tasks_matter(problem) || own.deadline > own.period;
  arrivals_[victim] = {0};
  for (std::size_t task = 0; task < arrivals_.size(); ++task) {
    if (last_useful_arrival(task) < -lead_in || (task == victim && !own_past_matters)) continue;
    movable_.push_back(task);
    place(task, std::min<Ticks>(0, last_useful_arrival(task)), true, true);
  }
}

// For the victim's task, the last one before the victim.
Ticks Annealer::last_useful_arrival(std::size_t task) const {
  if (task == victim_) return -problem_.task(task).period;
  const Ticks last = problem_.allowed[victim_] - 1;
  if (!problem_.by_deadline() || !problem_.guarantees().preemptive) return last;
  const Ticks outranking =
      problem_.task(victim_).deadline - problem_.task(task).deadline - (task > victim_ ? 1 : 0);
  return std::min(last, outranking);
}

void Annealer::start_from(const std::vector<Release>& releases, Ticks origin) {
  for (const std::size_t task : movable_) {
    std::vector<Ticks> times;
    Ticks latest = last_useful_arrival(task);
    for (auto release = releases.rbegin(); release != releases.rend(); ++release) {
      const Ticks time = std::min(latest, release->time - origin);
      if (release->task != task || (task == victim_ && release->time >= origin) || time < -lead_in_) continue;
      times.insert(times.begin(), time);
      latest = time - problem_.task(task).period;
    }
    if (times.empty()) continue;
    if (task == victim_) times.push_back(0);
    arrivals_[task] = times;
  }
}

void Annealer::start_lazily(int tries) {
  std::vector<Ticks> last_arrival;
  for (std::size_t task = 0; task < arrivals_.size(); ++task)
    last_arrival.push_back(last_useful_arrival(task));
  LazyAdversary best(problem_, last_arrival, problem_.allowed[victim_], random_);
  Arrivals trial = arrivals_;
  for (Ticks least = never; tries-- > 0 && least >= 0;) {
    LazyAdversary changed = best;
    changed.mutate(random_);
    changed.plan(trial, meter_);
    const Ticks margin = gauge_.measure(trial, events_);
    if (margin > least) continue;
    least = margin;
    best = std::move(changed);
    arrivals_ = trial;
  }
  heat_ = 0.4;
}

// Moves one job to `time`. Its neighbours give way, or close up behind it if asked, and gaps are filled.
void Annealer::place(std::size_t task, Ticks time, bool pack_earlier, bool pack_later) {
  std::vector<Ticks>& times = arrivals_[task];
  before_move_.swap(times);
  const std::vector<Ticks>& old = before_move_;
  const Ticks period = problem_.task(task).period;
  const Ticks last = last_useful_arrival(task);
  auto later = std::lower_bound(old.begin(), old.end(), time);
  auto earlier = std::make_reverse_iterator(later);
  // The job that moves is a neighbour within a period, and more often the nearer one.
  const Ticks gap_before = earlier == old.rend() ? never : time - *earlier;
  const Ticks gap_after = later == old.end() ? never : *later - time;
  const bool either = std::max(gap_before, gap_after) < period && random_.one_in(3);
  if ((gap_before < gap_after) != either) {
    ++earlier;
  } else if (later != old.end()) {
    ++later;
  }
  times.clear();
  for (Ticks at = time; at >= -lead_in_;) {
    times.push_back(at);
    at -= period;
    if (!pack_earlier && earlier != old.rend() && *earlier > at - period) at = std::min(at, *earlier++);
  }
  std::reverse(times.begin(), times.end());
  for (Ticks at = time + period; at <= last; at += period) {
    if (!pack_later && later != old.end() && *later < at + period && *later <= last)
      at = std::max(at, *later++);
    times.push_back(at);
  }
  if (task == victim_) times.push_back(0);
}

Ticks Annealer::propose_time(std::size_t task) {
  const Ticks wcet = problem_.task(task).wcet;
  const Ticks event = events_.empty() ? 0 : events_[random_.below(events_.size())];
  const int kind = random_.below(16);
  if (kind < 6) return problem_.guarantees().preemptive ? event : event - random_.below<Ticks>(2);
  if (kind < 10) return event - wcet;
  if (kind < 14 && !arrivals_[task].empty()) {
    const Ticks reach = (wcet + 2) >> random_.below(wcet < 64 ? 3 : 8);
    const Ticks shift = 1 + random_.below(reach + 1);
    return arrivals_[task][random_.below(arrivals_[task].size())] + (random_.one_in(2) ? shift : -shift);
  }
  return random_.one_in(4) ? last_useful_arrival(task)
                           : random_.between(-lead_in_, last_useful_arrival(task));
}

Ticks Annealer::run(int moves) {
  Ticks margin = gauge_.measure(arrivals_, events_);
  Ticks least = margin;
  if (movable_.empty()) return least;
  double typical_wcet = 0;
  for (const std::size_t task : movable_) typical_wcet += static_cast<double>(problem_.task(task).wcet);
  typical_wcet /= static_cast<double>(movable_.size());
  double temperature = heat_ * std::max(1.0, typical_wcet / 12) * (0.15 + 0.4 * random_.fraction());
  const double cooling = std::pow(std::max(0.08, temperature / 30) / temperature, 1.0 / moves);
  std::vector<Ticks> new_events;
  for (int move = 0; move < moves && margin >= 0; ++move) {
    temperature *= cooling;
    meter_.add(60);
    const std::size_t task = movable_[random_.below(movable_.size())];
    const Ticks time = propose_time(task);
    if (time < -lead_in_ || time > last_useful_arrival(task)) continue;
    const int packing = random_.one_in(2) ? 0 : random_.below(4);
    place(task, time, packing % 2 == 1, packing >= 2);
    if (arrivals_[task] == before_move_) continue;
    const Ticks new_margin = gauge_.measure(arrivals_, new_events);
    if (new_margin <= margin ||
        random_.fraction() < std::exp(static_cast<double>(margin - new_margin) / temperature)) {
      margin = new_margin;
      least = std::min(least, margin);
      events_.swap(new_events);
    } else {
      arrivals_[task].swap(before_move_);
    }
  }
  return least;
}

}  // namespace schedcheck
