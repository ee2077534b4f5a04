// One analysis inside a context that may serve several.
#pragma once

#include "runtime/context.hpp"

namespace schedcheck {

// Throws std::invalid_argument if the options cannot be used on this set.
void validate(const TaskSet& set, const Options& options);

// Leaves the result's statistics to the caller.
Result analyse_in(Context& context, const TaskSet& set, const std::string& algorithm, bool response_times);

}  // namespace schedcheck
