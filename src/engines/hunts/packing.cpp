#include "engines/hunts/packing.hpp"

#include <cmath>

namespace schedcheck {
namespace {

constexpr double period_leeway = 0.3;  // of a cell
constexpr int longest_box = 4;         // in windows; any longer one covers the same
constexpr int levels_per_job = 16;     // a box may cover part of a cell, so counts have fractions

class Packer {
 public:
  Packer(const Scene& scene, const HuntTuning& tuning, Random& random, WorkMeter& meter)
      : scene_(scene),
        problem_(*scene.problem),
        tuning_(tuning),
        random_(random),
        meter_(meter),
        processors_(static_cast<int>(std::min(problem_.processors(), problem_.size()))),
        cells_(static_cast<int>(std::min<Ticks>(tuning.cells, scene.end))),
        cell_(static_cast<double>(scene.end) / cells_),
        counts_(cells_),
        starts_(problem_.size()) {}

  Arrivals pack(int sweeps) {
    std::vector<std::size_t> order = scene_.movable;
    std::erase_if(
        order, [&](std::size_t task) { return scene_.last_arrival[task] + problem_.task(task).wcet <= 0; });
    const double last_power = tuning_.last_power * (0.6 + 0.8 * random_.fraction());
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      const double progress = (sweep + 1.0) / sweeps;
      set_prices(tuning_.first_power * std::pow(last_power / tuning_.first_power, progress),
                 tuning_.surplus_worth * (1 - progress));
      random_.shuffle(order);
      for (const std::size_t task : order) {
        stack(task, -1);
        place_best(task, static_cast<float>(tuning_.noise * (1 - progress)));
        stack(task, 1);
      }
    }
    Arrivals arrivals(problem_.size());
    for (const std::size_t task : scene_.movable) arrivals[task] = on_the_tick(task);
    return arrivals;
  }

 private:
  [[nodiscard]] double in_cells(Ticks time) const { return static_cast<double>(time) / cell_; }

  // What one more job is worth in a cell, by how full it is. Work beyond the processors is not all lost,
  // since it only waits.
  void set_prices(double power, double surplus_worth) {
    if (!problem_.guarantees().preemptive) power = 1 / std::sqrt(power);  // then every gap must be closed
    const auto worth = [&](int level) {
      const double share = static_cast<double>(level) / (levels_per_job * processors_);
      return share <= 1 ? std::pow(share, power) : 1 + surplus_worth * std::min(share - 1, 2.0 / processors_);
    };
    prices_.resize(levels_per_job * (processors_ + 4));
    for (int level = 0; level < std::ssize(prices_); ++level)
      prices_[level] = static_cast<float>(worth(level));
    for (int level = 0; level < std::ssize(prices_); ++level) {
      prices_[level] =
          prices_[std::min<std::size_t>(level + levels_per_job, prices_.size() - 1)] - prices_[level];
    }
    meter_.add(15 * prices_.size());
  }

  void stack(std::size_t task, int sign) {
    const double length = in_cells(problem_.task(task).wcet);
    const int whole = static_cast<int>(std::min<double>(length, longest_box * cells_));
    const int part = static_cast<int>(std::lround(std::min(1.0, length - whole) * levels_per_job));
    for (const int start : starts_[task]) {
      for (int cell = std::max(0, start), end = std::min(cells_, start + whole); cell < end; ++cell)
        counts_[cell] += sign * levels_per_job;
      if (start + whole >= 0 && start + whole < cells_) counts_[start + whole] += sign * part;
    }
  }

  // best[x] is the most that jobs starting from cell x on are worth.
  void place_best(std::size_t task, float noise) {
    const Task& own = problem_.task(task);
    const double length = in_cells(own.wcet);
    const int whole = static_cast<int>(std::min<double>(length, longest_box * cells_));
    const auto part = static_cast<float>(std::min(1.0, length - whole));
    // Rounding the period down a little loses less than the tick will later take back.
    const int period = static_cast<int>(
        std::clamp(std::ceil(in_cells(own.period) - period_leeway), 1.0, 2.0 * longest_box * cells_));
    const int before = static_cast<int>(std::min<double>(whole, in_cells(scene_.lead_in)));
    const int count = before +
                      static_cast<int>(std::floor(std::max<double>(
                          -before - 1, in_cells(std::min(scene_.end - 1, scene_.last_arrival[task]))))) +
                      1;
    starts_[task].clear();
    if (count <= 0) return;
    sums_.assign(before + 1, 0);
    sums_.resize(before + cells_ + whole + 2);
    float sum = 0;
    const int top = static_cast<int>(prices_.size()) - 1;
    for (int cell = 0; cell < cells_; ++cell)
      sums_[before + cell + 1] = sum += prices_[std::min(top, counts_[cell])];
    std::fill(sums_.begin() + before + cells_ + 1, sums_.end(), sum);
    worth_.resize(count);
    const auto seed = static_cast<std::uint32_t>(random_.bits());
    for (int start = 0; start < count; ++start) {
      std::uint32_t bits = (seed + static_cast<std::uint32_t>(start)) * 0x9e3779b1U;
      bits = (bits ^ bits >> 15) * 0x85ebca6bU;
      const float worth =
          sums_[start + whole] + part * (sums_[start + whole + 1] - sums_[start + whole]) - sums_[start];
      worth_[start] = worth * (1 + noise * 0x1p-32F * static_cast<float>(static_cast<std::int32_t>(bits)));
    }
    best_.resize(count + 1);
    float best = best_[count] = 0;
    for (int start = count; start-- > 0;)
      best_[start] = best = std::max(best, worth_[start] + best_[std::min(count, start + period)]);
    for (int start = 0; start < count && best_[start] > 0;) {
      const bool taken = best_[start] > best_[start + 1];
      if (taken) starts_[task].push_back(start - before);
      start += taken ? period : 1;
    }
    meter_.add(60 + 2 * cells_ + 2 * count);
  }

  // The nearest legal times, with earlier jobs added to load the processors before the victim comes.
  [[nodiscard]] std::vector<Ticks> on_the_tick(std::size_t task) const {
    const Ticks period = problem_.task(task).period;
    std::vector<Ticks> times;
    for (const int start : starts_[task]) {
      times.push_back(
          std::max(static_cast<Ticks>(start * cell_), times.empty() ? -never : times.back() + period));
    }
    Ticks latest = scene_.last_arrival[task];
    for (auto time = times.rbegin(); time != times.rend(); latest = *time++ - period)
      *time = std::min(*time, latest);
    std::reverse(times.begin(), times.end());
    for (; latest >= -scene_.lead_in; latest -= period) times.push_back(latest);
    std::reverse(times.begin(), times.end());
    std::erase_if(times, [&](Ticks time) { return time < -scene_.lead_in; });
    return times;
  }

  const Scene& scene_;
  const Problem& problem_;
  const HuntTuning& tuning_;
  Random& random_;
  WorkMeter& meter_;
  int processors_;
  int cells_;  // from the victim's release to the scene's end
  double cell_;
  std::vector<int> counts_;
  std::vector<std::vector<int>> starts_;  // by task
  std::vector<float> prices_;
  std::vector<float> sums_;
  std::vector<float> worth_;
  std::vector<float> best_;
};

}  // namespace

Arrivals pack_boxes(const Scene& scene, int sweeps, const HuntTuning& tuning, Random& random,
                    WorkMeter& meter) {
  return Packer(scene, tuning, random, meter).pack(sweeps);
}

}  // namespace schedcheck
