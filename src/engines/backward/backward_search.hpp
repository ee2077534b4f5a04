// Searches backward from each task's failure in turn, for an empty system that leads to it.
#pragma once

#include "engines/backward/progress.hpp"
#include "engines/engine.hpp"

namespace schedcheck {

// With a width it is a beam, which takes the victims in turn, and is wider each time round.
std::unique_ptr<Engine> make_backward_search(const Problem& problem, Ledger& ledger, Context& context,
                                             std::size_t width = never);

// `past` may be null.
std::unique_ptr<Rules> make_backward_rules(const Problem& problem, const Progress& progress,
                                           std::size_t victim, const FailurePast* past, Context& context);

}  // namespace schedcheck
