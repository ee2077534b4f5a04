// Which engines race on a problem, and with what share of the work.
#pragma once

#include "runtime/context.hpp"
#include "verdict/race.hpp"

namespace schedcheck {

enum class Bounds { run, done_already };

// Returns a failure, or else completes the ledger. Throws Stopped if it can do neither. The algorithm is
// "auto" for every engine that can take the problem, or "forward" or "backward" for that search alone.
std::optional<Finding> search(std::string_view algorithm, const Problem& problem, Ledger& ledger,
                              Context& context, Bounds bounds = Bounds::run);

// For a race that runs inside another, which has the threads and has tried the bounds.
Race start_related_race(const Problem& problem, Ledger& ledger, Context& context);

}  // namespace schedcheck
