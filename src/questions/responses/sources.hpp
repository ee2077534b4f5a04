// Where bounds on response times come from: runs, formulas, and the search past a missed deadline.
#pragma once

#include "runtime/charged_simulation.hpp"
#include "verdict/decide.hpp"

namespace schedcheck {

// Raises `seen`, which is by task, to the responses in the run if that is legal, and needs no more
// than `most_jobs` to be whole.
void observe(const Problem& problem, Run run, Simulation how, std::vector<Ticks>& seen,
             std::size_t most_jobs);

// Raises it to what any job needs, and to what a periodic run shows. That is so short that it is worth making
// even after a limit has been reached.
void observe_at_once(const Problem& problem, std::vector<Ticks>& seen, const Context& context);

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

struct LateResponses {
  std::vector<ResponseBounds> bounds;  // by the problem's tasks
  std::string reason;                  // why some may not be exact
};

// The verdict is known and the answer may be "no limit", so the search gets only a little work.
LateResponses find_late_responses(Decision& decision, std::size_t missing_task, TimeModel time,
                                  Context& context);

}  // namespace schedcheck
