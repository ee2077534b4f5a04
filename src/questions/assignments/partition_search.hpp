// Looks for a partition that works, on the set's processors or on the fewest.
#pragma once

#include "questions/assignments/assignment.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// Pinned tasks stay where they are. A cluster of several processors takes no more tasks, and its verdict is
// left to the caller. Throws std::invalid_argument if those clusters leave no processor.
Assignment assign_processors(const Question& question, const std::string& algorithm, Context& context);

}  // namespace schedcheck
