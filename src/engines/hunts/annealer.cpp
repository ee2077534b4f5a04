#include "engines/hunts/annealer.hpp"

#include <cmath>

#include "checkers/simulator.hpp"
#include "runtime/charged_simulation.hpp"

namespace schedcheck {

bool Annealer::is_practical(const Scene& scene) {
  constexpr Ticks most_jobs = 20'000;
  return scene.jobs() <= most_jobs;
}

Annealer::Annealer(const Scene& scene, const HuntTuning& tuning, Random& random, WorkMeter& meter)
    : scene_(scene),
      problem_(*scene.problem),
      tuning_(tuning),
      random_(random),
      meter_(meter),
      gauge_(problem_.guarantees().job_order == JobOrder::varying ? make_laxity_gauge(scene, meter)
                                                                  : make_service_gauge(scene, meter)),
      has_jitter_(problem_.has_jitter()),
      arrivals_(problem_.size()) {
  for (const std::size_t task : scene.movable) {
    place(task, std::min<Ticks>(0, scene.last_arrival[task]), true, true);
    typical_wcet_ += problem_.task(task).wcet;
  }
  typical_wcet_ /= std::max<Ticks>(1, std::ssize(scene.movable));
}

void Annealer::start_from(Arrivals arrivals, double heat) {
  arrivals_ = std::move(arrivals);
  heat_ = heat;
}

// Moves one job to `time`. Its neighbours give way, or close up behind it if asked, and gaps are filled.
void Annealer::place(std::size_t task, Ticks time, bool pack_earlier, bool pack_later) {
  std::vector<Ticks>& times = arrivals_[task];
  before_move_.swap(times);
  const std::vector<Ticks>& old = before_move_;
  const Ticks period = problem_.task(task).period;
  const Ticks last = scene_.last_arrival[task];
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
  for (Ticks at = time; at >= -scene_.lead_in;) {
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
}

Ticks Annealer::propose_time(std::size_t task) {
  const Ticks wcet = problem_.task(task).wcet;
  const std::vector<Ticks>& events = reading_.events;
  const double kind = random_.fraction();
  if (kind < tuning_.shifts && !arrivals_[task].empty()) {
    constexpr int scales = 7;
    constexpr int scales_of_short_jobs = 3;
    const Ticks widest = wcet + typical_wcet_;
    const Ticks reach = widest >> random_.below(widest < 1 << scales ? scales_of_short_jobs : scales);
    const Ticks shift = 1 + random_.below(reach + 1);
    return arrivals_[task][random_.below(arrivals_[task].size())] + (random_.one_in(2) ? shift : -shift);
  }
  if (kind > 1 - tuning_.jumps) {
    return random_.one_in(3) ? scene_.last_arrival[task]
                             : random_.between(-scene_.lead_in, scene_.last_arrival[task]);
  }
  Ticks event = events[random_.below(events.size())];
  if (event > 0) event += problem_.task(task).jitter;
  if (random_.one_in(2)) return event - wcet;
  return problem_.guarantees().preemptive ? event : event - random_.below<Ticks>(2);
}

void Annealer::measure(const std::vector<Arrival>& in_order, Reading& reading) {
  if (!has_jitter_) return gauge_->measure(in_order, reading);
  as_ready_.clear();
  for (const Arrival& arrival : in_order) {
    const Ticks ready = scene_.ready_at(arrival.task, arrival.time);
    if (ready < scene_.end) as_ready_.push_back({ready, arrival.task, arrival.time - ready});
  }
  std::sort(as_ready_.begin(), as_ready_.end(), [](const Arrival& a, const Arrival& b) {
    return std::tie(a.time, a.early) < std::tie(b.time, b.early);
  });
  meter_.add(20 * as_ready_.size());
  gauge_->measure(as_ready_, reading);
}

// Measures the trial, and makes it the present state if it is better, or not much worse.
bool Annealer::accept(double temperature, double weight_of_fill) {
  measure(trial_in_order_, trial_reading_);
  const double loss = (1 - weight_of_fill) * static_cast<double>(trial_reading_.margin - reading_.margin) -
                      weight_of_fill * (trial_reading_.fill - reading_.fill);
  if (loss > 0 && trial_reading_.margin >= 0 && random_.fraction() >= std::exp(-loss / temperature))
    return false;
  std::swap(reading_, trial_reading_);
  in_order_.swap(trial_in_order_);
  return true;
}

void Annealer::move_one_job(double temperature, double weight_of_fill) {
  const std::size_t task = scene_.movable[random_.below(scene_.movable.size())];
  const Ticks time = std::min(propose_time(task), scene_.last_arrival[task]);
  if (time < -scene_.lead_in) return;
  const int packing = random_.fraction() > tuning_.closing_up ? 0 : random_.below(4);
  place(task, time, packing % 2 == 1, packing >= 2);
  if (arrivals_[task] == before_move_) return;
  trial_in_order_.clear();
  auto moved = arrivals_[task].begin();
  const auto add_moved_before = [&](Ticks limit) {
    for (; moved != arrivals_[task].end() && *moved < limit; ++moved)
      trial_in_order_.push_back({*moved, task});
  };
  for (const Arrival& arrival : in_order_) {
    add_moved_before(arrival.time);
    if (arrival.task != task || (task == scene_.victim && arrival.time == 0))
      trial_in_order_.push_back(arrival);
  }
  add_moved_before(never);
  if (!accept(temperature, weight_of_fill)) arrivals_[task].swap(before_move_);
}

std::optional<Failure> Annealer::note_if_best() {
  if (reading_.margin >= best_margin_) return std::nullopt;
  best_margin_ = reading_.margin;
  best_ = arrivals_;
  if (best_margin_ >= 0) return std::nullopt;
  Failure run = scene_.to_run(arrivals_);
  const Simulation how{.on_step = [&](std::size_t jobs) { meter_.add(simulation_step_work(jobs)); }};
  return has_failure(*scene_.given, run, how) ? std::optional(std::move(run)) : std::nullopt;
}

std::optional<Failure> Annealer::run(int moves) {
  in_order_.assign(1, {0, scene_.victim});
  for (const std::size_t task : scene_.movable) {
    for (const Ticks time : arrivals_[task]) in_order_.push_back({time, task});
  }
  std::ranges::sort(in_order_, {}, &Arrival::time);
  meter_.add(20 * in_order_.size());
  measure(in_order_, reading_);
  std::optional<Failure> failure = note_if_best();
  const double hottest =
      heat_ * std::max(tuning_.least_temperature, tuning_.temperature * static_cast<double>(typical_wcet_)) *
      (0.5 + random_.fraction());
  for (int move = 0; move < moves && !failure && !scene_.movable.empty(); ++move) {
    const double left = 1 - static_cast<double>(move) / moves;
    meter_.add(60);
    move_one_job(hottest * (left * left + tuning_.last_temperature), tuning_.weight_of_fill * left);
    failure = note_if_best();
  }
  return failure;
}

}  // namespace schedcheck
