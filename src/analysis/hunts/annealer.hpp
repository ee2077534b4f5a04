// Simulated annealing over release times, aimed at one job. Moves line a job up with the start or end of
// another, which is where worst cases lie, so their effect does not depend on the tick.
#pragma once

#include "analysis/hunts/margin.hpp"
#include "runtime/random.hpp"

namespace schedcheck {

class Annealer {
 public:
  // Jobs arrive from `lead_in` ticks before the victim's. They start out periodic, in step with it.
  Annealer(const Problem& problem, std::size_t victim, Ticks lead_in, std::uint64_t seed,
           const Budget& budget);

  // Whether so few jobs fit around the victim's that the search is worth running.
  static bool is_practical(const Problem& problem, std::size_t victim, Ticks lead_in);

  // Starts from these releases instead, moved so that `origin` is the victim's and spaced out to be legal.
  void start_from(const std::vector<Release>& releases, Ticks origin);

  // Starts from the best that a lazy adversary manages in so many tries.
  void start_lazily(int tries);

  // Returns the least margin met. If that is negative, releases() are the ones that gave it.
  Ticks run(int moves);

  [[nodiscard]] std::vector<Release> releases() const { return to_releases(problem_, arrivals_); }
  [[nodiscard]] Work work() const { return meter_.total(); }

 private:
  [[nodiscard]] Ticks last_useful_arrival(std::size_t task) const;
  Ticks propose_time(std::size_t task);
  void place(std::size_t task, Ticks time, bool pack_earlier, bool pack_later);

  const Problem& problem_;
  std::size_t victim_;
  Ticks lead_in_;
  Random random_;
  WorkMeter meter_;
  MarginGauge gauge_;
  Arrivals arrivals_;
  std::vector<std::size_t> movable_;
  std::vector<Ticks> before_move_;
  std::vector<Ticks> events_;
  double heat_ = 1;  // lower for a start that is worth keeping
};

}  // namespace schedcheck
