// Response-time analysis with limited carry-in, for preemptive EDF and fixed priority with C <= D <= T.
//
// It is the argument of the backward search's progress profiles, made in continuous time and on a sample of
// ages, so its cost does not follow the tick and what it proves holds at every finer tick. Testing only some
// ages, and whole ranges of busy-window extensions at once, can lose a proof but never make a false one.
#pragma once

#include "model/problem.hpp"
#include "runtime/budget.hpp"
#include "search/engine.hpp"

namespace schedcheck {

struct BoundEffort {
  int milestones;       // points in a job's execution at which its delay is bounded, the end among them
  bool all_or_nothing;  // give up at the first task that cannot be proved
  int carry_in_splits =
      0;  // under fixed priority: how often to tell apart who carries in, for each milestone
};

// Answers if it proves every task; else it ends exhausted, having added what it could to `proved`.
std::unique_ptr<Engine> make_response_bound(const Problem& problem, BoundEffort effort,
                                            ProvedResponses& proved, Budget& budget);

}  // namespace schedcheck
