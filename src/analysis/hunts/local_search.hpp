// Hunts for a failure with many runs of the annealer, longer each time, and most of them on the tasks that
// have come nearest to failing. It can only ever find a failure, never rule one out.
#pragma once

#include "model/problem.hpp"
#include "runtime/context.hpp"
#include "search/engine.hpp"

namespace schedcheck {

std::unique_ptr<Engine> make_local_search(const Problem& problem, const ProvedResponses& proved,
                                          Context& context);

}  // namespace schedcheck
