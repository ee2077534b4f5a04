// Lower bounds on response times, from runs that the simulator has replayed.
#pragma once

#include "model/problem.hpp"
#include "runtime/charged_simulation.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// Raises `seen`, which is by task, to the responses in the run if that is legal, and needs no more
// than `most_jobs` to be whole.
void observe(const Problem& problem, Run run, Simulation how, std::vector<Ticks>& seen,
             std::size_t most_jobs);

// Raises it to what any job needs, and to what a periodic run shows. That is so short that it is worth making
// even after a limit has been reached.
void observe_at_once(const Problem& problem, std::vector<Ticks>& seen, const Context& context);

}  // namespace schedcheck
