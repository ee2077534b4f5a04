// Looks for an order of fixed priorities that works: first among likely ones, and then among all.
//
// Invariant: an order is ruled out only by a run that misses. The exact search fills the places from the top,
// and tries each remaining task right below those placed, without the rest. If it misses there, it does in
// every order that starts so: the rest may stay away, if arrivals are sporadic, and otherwise cannot help it,
// if the set is predictable. Where neither holds, only whole orders are judged.
#pragma once

#include "questions/assignments/assignment.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

inline constexpr Scope priority_search_scope{fixed_priorities, independent_tasks};

Assignment assign_priorities(const Question& question, const std::string& algorithm, Context& context);

}  // namespace schedcheck
