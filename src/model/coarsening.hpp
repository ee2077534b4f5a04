// Copies of a task set on a coarser tick.
#pragma once

#include "model/scope.hpp"

namespace schedcheck {

inline constexpr Scope rounding_scope{preemptive_in_fixed_order, independent_tasks};

// By predictability, and with arrivals on the coarser tick only. Two such arrivals lie at least T apart if
// and only if they lie T, rounded up, apart; so that loses nothing either way.
enum class Rounding {
  pessimistic,  // C, T and J up, D down: if the copy is schedulable, so is the original
  optimistic,   // C and J down, D and T up: a miss in the copy is a miss in the original
};

struct CoarseCopy {
  TaskSet set;                        // its order makes jobs rank as they do in the original
  std::vector<std::size_t> original;  // by task; a task whose C rounds to 0 is left out
  Ticks factor;

  // The same arrivals in the original's terms, with every job at its worst case.
  [[nodiscard]] Run refine(const TaskSet& fine, Run run) const;
};

// No deadline or period becomes less than 1. Under periodic arrivals, the factor must divide every period and
// offset.
CoarseCopy coarsen(const TaskSet& set, Ticks factor, Rounding rounding);

// The greatest factor by which the set can be coarsened with no rounding.
Ticks common_factor(const TaskSet& set);

// The same set, counted in a tick that is `parts` times finer.
TaskSet subdivided(TaskSet set, Ticks parts);

}  // namespace schedcheck
