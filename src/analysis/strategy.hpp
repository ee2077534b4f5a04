// Which tests and engines are tried on a problem, in what order and with what share of the work.
#pragma once

#include "analysis/portfolio.hpp"
#include "model/problem.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// The functions below throw Stopped if they cannot decide, and leave what they have proved in `proved`.

// `auto`: instant tests, then bounds, hunts and exact searches in turns.
Decision decide_automatically(const Problem& problem, ProvedResponses& proved, Context& context);

// The same without the tests that speak of deadlines only, so that `allowed` may be shorter than them.
// For a predictable scheduler and D <= T.
Decision search_automatically(const Problem& problem, ProvedResponses& proved, Context& context);

// One antichain search alone: "forward" or "backward".
Decision search_with(std::string_view algorithm, const Problem& problem, ProvedResponses& proved,
                     Context& context);

// Whether a quick bound shows the set schedulable at every finer tick too.
bool holds_in_continuous_time(const Problem& problem, Context& context);

}  // namespace schedcheck
