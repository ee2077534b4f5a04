// Simulates the tasks arriving together and then as often as they may, for longer and longer.
#pragma once

#include "model/problem.hpp"
#include "model/simulator.hpp"
#include "runtime/budget.hpp"
#include "search/engine.hpp"

namespace schedcheck {

inline constexpr std::size_t max_witness_jobs = 1'000'000;

struct PeriodicPattern {
  std::size_t tasks;                        // the first so many take part
  std::optional<std::size_t> blocker = {};  // a task with a single job, one tick before the others
};

// The releases before `horizon`, in order; nothing if there would be more than `most_jobs`.
std::optional<std::vector<Release>> periodic_releases(const Problem& problem, const PeriodicPattern& pattern,
                                                      Ticks horizon, std::size_t most_jobs);

// A simulation whose steps count as work, so that limits can stop it.
Simulation charged_to(Budget& budget);

std::unique_ptr<Engine> make_periodic_hunt(const Problem& problem, const PeriodicPattern& pattern,
                                           std::size_t most_jobs, Budget& budget);

}  // namespace schedcheck
