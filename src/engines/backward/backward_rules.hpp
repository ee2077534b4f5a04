// The backward search for one task's failure, as rules for the dominance search: where it starts, which
// demands are hopeless, which are met by an empty system, and how a demand is written as a point.
#pragma once

#include "engines/backward/progress.hpp"

namespace schedcheck {

// `past` may be null.
std::unique_ptr<Rules> make_backward_rules(const Problem& problem, const Progress& progress,
                                           std::size_t victim, const FailurePast* past, Context& context);

}  // namespace schedcheck
