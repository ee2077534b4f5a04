// Times with more digits than ticks can count, as doubles have.
//
// Invariant: on a grid that leaves the longest time 15 digits, a wcet or jitter is rounded up and a deadline
// down, each by less than one step. A period or offset that is not on the grid is moved to a step that lies
// between the same two ticks. Tasks and jobs rank as their exact times say. So rounding the result to the
// tick gives what rounding the exact times would, and Unrounded::lenient is no harder than they are.
#include <algorithm>
#include <map>

#include "input/error.hpp"
#include "input/meaning/inexact_times.hpp"
#include "input/meaning/ranks.hpp"
#include "model/scheduler.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

constexpr int places_of_rest = 18;  // no number has more digits

// Whole steps, and what is left in 10^-18 of one.
struct Steps {
  Ticks whole;
  Ticks rest;
  auto operator<=>(const Steps&) const = default;
};

Steps steps_of(const Quantity& time, int grid) {
  constexpr Wide one = 1'000'000'000'000'000'000;
  if (time.magnitude() < grid - places_of_rest) return {0, 1};
  const auto [whole, part, parts] = in_steps(time, grid);
  if (whole == 0) return {0, 1};
  // With at least one whole step, the parts have no more digits than the time.
  return {static_cast<Ticks>(whole), static_cast<Ticks>((part * one + parts - 1) / parts)};
}

// The steps may be equal where the times are not.
void rank_by_exact_times(const std::vector<TimedTask>& tasks, int grid, Ticks per_tick, TaskSet& set) {
  const Scheduler& scheduler = find_scheduler(set.scheduler);
  std::vector<Steps> times;
  times.reserve(tasks.size());
  for (const TimedTask& task : tasks)
    times.push_back(
        steps_of((scheduler.task_order == TaskOrder::period ? task.period : task.deadline).quantity, grid));
  if (set.priorities.empty() &&
      (scheduler.task_order == TaskOrder::period || scheduler.task_order == TaskOrder::deadline)) {
    set.priorities = ranks_of(times);
  }
  if (scheduler.guarantees.job_order != JobOrder::by_deadline) return;
  std::vector<Ticks> rests;
  rests.reserve(times.size());
  for (const Steps& time : times) rests.push_back(time.rest);
  break_ties_by(rests, set);
  std::map<Ticks, Ticks> rest_by_step;
  for (std::size_t task = 0; set.ties == TieBreak::any && task < tasks.size(); ++task) {
    if (rest_by_step.try_emplace(times[task].whole % per_tick, times[task].rest).first->second ==
        times[task].rest)
      continue;
    throw InputError(
        tasks[task].place,
        "rounding its deadline would make jobs tie that do not, which is not sound with any ties; round the "
        "times to as many places as they really have");
  }
}

}  // namespace

int order_of_longest(const std::vector<TimedTask>& tasks) {
  int order = std::numeric_limits<int>::min();
  for (const TimedTask& task : tasks) {
    task.for_each_time([&](const TimeValue& value, const TaskField& /*field*/) {
      const Quantity& time = value.quantity;
      const int last_place = time.magnitude() - static_cast<int>(std::to_string(time.value.divisor).size());
      order =
          std::max(order, last_place + static_cast<int>(to_text(in_steps(time, last_place).whole, 0).size()));
    });
  }
  return order;
}

bool count_on_grid(const std::vector<TimedTask>& tasks, int grid, Ticks per_tick, TaskSet& set) {
  bool is_rounded = false;
  for (const TimedTask& task : tasks) {
    Task& counted_task = set.tasks.emplace_back(Task{.name = task.name, .cpus = task.cpus});
    task.for_each_time([&](const TimeValue& value, const TaskField& field) {
      const auto [whole, rest] = steps_of(value.quantity, grid);
      if (whole == 0 && !field.is_optional())
        throw InputError(
            task.place + ": " + in_quotes(value.key),
            value.quantity.text() + " is too short beside the longest time: the limit is 10^15 ticks");
      const bool goes_up = rest > 0 && field.kind != TimeKind::allowance &&
                           (field.kind == TimeKind::demand || whole % per_tick == 0);
      counted_task.*field.member = whole + (goes_up ? 1 : 0);
      is_rounded = is_rounded || rest > 0;
    });
  }
  rank_by_exact_times(tasks, grid, per_tick, set);
  return is_rounded;
}

}  // namespace schedcheck
