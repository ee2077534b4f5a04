// Response times that need no search.
#pragma once

#include "engines/ledger.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

struct ResponseFormula {
  Ticks response;  // no job takes longer, whether or not others miss their deadlines
  bool is_reached;
  std::string_view name;
  TimeModel time;
};

// For a task that never waits, and on one processor. `wanted` asks for a bound in continuous time where the
// exact one holds only on the tick.
std::optional<ResponseFormula> response_by_formula(const Problem& problem, std::size_t task, bool schedulable,
                                                   TimeModel wanted, Context& context);

}  // namespace schedcheck
