// Builds arrivals that waste little work: a job is released only when it helps to fill every processor.
//
// With dozens of tasks, moving one job at a time packs them too slowly. This packs them all at once, and the
// search is over the few preferences that steer it.
#pragma once

#include <array>

#include "analysis/hunts/margin.hpp"
#include "runtime/random.hpp"

namespace schedcheck {

class LazyAdversary {
 public:
  // A task's jobs arrive from 0 to its `last_arrival`; a negative one keeps it out.
  LazyAdversary(const Problem& problem, std::vector<Ticks> last_arrival, Ticks end, Random& random);

  // Changes one preference.
  void mutate(Random& random);

  // Leaves the tasks that are kept out as they are.
  void plan(Arrivals& arrivals, WorkMeter& meter) const;

 private:
  // How long the task can put off its next job before it loses work by `end_`.
  [[nodiscard]] Ticks leeway(std::size_t task, Ticks now) const;

  const Problem* problem_;
  std::vector<Ticks> last_arrival_;
  Ticks end_;
  std::vector<Ticks> reluctance_;  // by task, added to its leeway
  // By pause: how many spare tasks must be ready before the processors are filled again.
  std::array<std::size_t, 8> reserves_{};
};

}  // namespace schedcheck
