// Searches backward from each task's failure in turn, for an empty system that leads to it.
#pragma once

#include "search/backward/progress.hpp"
#include "search/engine.hpp"

namespace schedcheck {

// Records the bounds that the profiles give.
void record_responses(const Problem& problem, const Progress& progress, ProvedResponses& proved);

// Exact. The problem must suit the antichain searches and have no job longer than it is allowed.
std::unique_ptr<Engine> make_backward_search(const Problem& problem, const Progress& progress,
                                             ProvedResponses& proved, Context& context);

// The same search in ever wider beams, which reach a failure long before a full search would.
std::unique_ptr<Engine> make_backward_beam(const Problem& problem, const Progress& progress,
                                           ProvedResponses& proved, Context& context);

}  // namespace schedcheck
