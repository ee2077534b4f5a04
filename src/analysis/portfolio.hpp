// Lets several engines take turns, each with its share of the work, until one answers.
#pragma once

#include "runtime/budget.hpp"
#include "search/engine.hpp"

namespace schedcheck {

struct Decision {
  Answer answer;
  std::string_view decided_by;
  bool in_continuous_time = false;
};

struct Entrant {
  std::string_view name;
  std::function<std::unique_ptr<Engine>()> make;
  Work share;
  Work head_start =
      0;  // for the others: an engine whose first step may be long waits until they have had this
  bool exact = false;  // it will answer in the end, memory permitting
  bool in_continuous_time = false;
};

// An engine that runs out of memory is dropped. Throws Stopped when a limit ends the race, or no exact engine
// is left. Returns nothing if all are exhausted.
std::optional<Decision> race(const std::vector<Entrant>& entrants, Budget& budget);

}  // namespace schedcheck
