// Whether a witness is a run that the set can make, and shows a miss.
#pragma once

#include "checkers/simulator.hpp"

namespace schedcheck {

// Why the tasks cannot behave so, or nothing if they can. It takes sorted releases. Periodic jobs may be
// missing.
std::optional<std::string> find_illegal_choice(const TaskSet& set, const Run& run);

// Why the witness proves nothing, or nothing if it is legal and its job misses.
//
// If the set is predictable it may leave periodic jobs out, since more work makes no job finish sooner.
// Otherwise it must have all those of the job's cluster, up to the deadline.
std::optional<std::string> find_flaw(const TaskSet& set, Witness witness, Simulation how = {});

}  // namespace schedcheck
