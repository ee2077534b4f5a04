// Replays given releases, jumping from event to event. It is the judge of every witness, so it shares only
// the dispatch rule with the searches.
#pragma once

#include "model/arithmetic.hpp"
#include "model/problem.hpp"

namespace schedcheck {

// A stretch in which one job runs. Jobs are named by their place among the releases.
struct Slice {
  std::size_t job;
  Ticks start;
  Ticks end;
};

struct Simulation {
  Ticks until = never;
  std::uint64_t most_steps = never;
  bool stop_at_miss = false;  // stop soon after the first deadline is missed
  // Called for every step, with its cost as a number of jobs looked at. It may throw to end the run.
  std::function<void(std::size_t)> on_step = {};
  std::function<void(const Slice&)> on_slice = {};
};

// These take sorted releases, and treat the set as one cluster.

// When each job finishes; `never` if it has not when the run stops.
std::vector<Ticks> simulate(const TaskSet& set, const Run& run, const Simulation& how);

// The missed deadline that comes first, if there is one by `how.until`.
std::optional<Miss> first_miss(const TaskSet& set, const Run& run, Simulation how = {});

// Whether a job has by then taken longer than it is allowed.
bool has_failure(const Problem& problem, const Run& run, const Simulation& how);

}  // namespace schedcheck
