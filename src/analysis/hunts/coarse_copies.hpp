// Hunts for a miss in copies of the set with small numbers, where the backward search can work, and carries
// it over to the real numbers by local search. A copy that has no miss proves nothing, and is not taken to.
#pragma once

#include "model/problem.hpp"
#include "runtime/context.hpp"
#include "search/engine.hpp"

namespace schedcheck {

// For a predictable scheduler and D <= T.
std::unique_ptr<Engine> make_coarse_copies(const Problem& problem, Context& context);

}  // namespace schedcheck
