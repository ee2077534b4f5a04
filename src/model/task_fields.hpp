// The times of a task, one a row. Reading, checking, scaling, rounding, comparing, writing and reporting all
// go through this table. A new time needs its row, its spellings in input/spellings.hpp, and its meaning in
// the dispatch rule or the automaton. Its feature keeps it from every argument that does not know it.
#pragma once

#include <array>
#include <string_view>

#include "model/features.hpp"
#include "model/field_count.hpp"
#include "schedcheck/task_set.hpp"

namespace schedcheck {

// How a time bears on the verdict, and so which way it is rounded.
enum class TimeKind {
  demand,     // more of it makes the set harder
  allowance,  // less of it does
  spacing,    // between arrivals
  instant,    // of a periodic arrival; it counts only under those
};

struct TaskField {
  std::string_view key;  // in task files and results
  Ticks Task::*member;
  TimeKind kind;
  Ticks least;                          // if 0, a file may leave it out
  std::optional<Feature> feature = {};  // of a set in which it is above 0

  [[nodiscard]] constexpr bool is_optional() const { return least == 0; }
  [[nodiscard]] constexpr bool counts_under(ArrivalModel arrivals) const {
    return kind != TimeKind::instant || arrivals == ArrivalModel::periodic;
  }
};

inline constexpr std::array task_fields{
    TaskField{"wcet", &Task::wcet, TimeKind::demand, 1},
    TaskField{"deadline", &Task::deadline, TimeKind::allowance, 1},
    TaskField{"period", &Task::period, TimeKind::spacing, 1},
    TaskField{"jitter", &Task::jitter, TimeKind::demand, 0, Feature::jitter},
    TaskField{"offset", &Task::offset, TimeKind::instant, 0},
};
static_assert(has_fields<Task, task_fields.size() + 2>, "all but the name and the processors need a row");

// To compare tasks by.
inline std::array<Ticks, task_fields.size()> times_of(const Task& task) {
  std::array<Ticks, task_fields.size()> times{};
  for (std::size_t row = 0; row < times.size(); ++row) times[row] = task.*task_fields[row].member;
  return times;
}

// The processors, the scheduler and the like, without the tasks or anything that is by task.
inline TaskSet settings_of(const TaskSet& set) {
  static_assert(has_fields<TaskSet, 8>, "a new setting must be copied here, and have its Feature");
  return {{}, set.processors, set.scheduler, {}, {}, set.arrivals, set.ties, set.any_tick};
}

}  // namespace schedcheck
