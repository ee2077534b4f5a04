// Times that ticks cannot count exactly: those from rates and utilisations, and those with many digits.
#pragma once

#include "input/meaning/fields.hpp"
#include "input/meaning/ticks.hpp"
#include "input/reader.hpp"

namespace schedcheck {

// Where the result has many digits, it is rounded so that the task asks for more, and comes with the precise
// one: a period to the microsecond, or to the last digit of `wcet` if that is finer. These throw InputError.
TimeValue period_from_rate(const Field& rate, const Notation& notation, const std::optional<Quantity>& wcet);
TimeValue wcet_from_utilisation(const Field& utilisation, const Notation& notation, const Quantity& period);

// On what was rounded so, if anything.
std::vector<std::string> notes_on_stand_ins(const std::vector<TimedTask>& tasks);
std::string describe_rounded_stand_ins(const std::vector<TimedTask>& tasks);
bool is_note_on_stand_ins(const std::string& note);

// `shape` gets the ranks. `tick` is the user's.
Coverage cover_precise_times(std::vector<TimedTask>& tasks, const std::optional<Quantity>& tick,
                             TaskSet& shape);

// The power of ten just above the longest time, in seconds if there is a unit.
int order_of_longest(const std::vector<TimedTask>& tasks);

// Adds the tasks to `set`, in steps of 10^grid, of which the tick has two or more. Returns whether any time
// was rounded. Throws InputError.
bool count_on_grid(const std::vector<TimedTask>& tasks, int grid, Ticks per_tick, TaskSet& set);

}  // namespace schedcheck
