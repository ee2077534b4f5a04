// Makes a set whose times were rounded from rates and utilisations stand for the precise one.
//
// Invariant: no wcet is shorter than the precise one, no period or deadline longer, and jobs that arrive on
// the tick rank as they do at the precise times. A run of the precise set with such arrivals is then a run of
// this one in which jobs may end between two ticks. With preemption that can only help, so "schedulable"
// carries over; the Coverage says where else it does. A miss does not carry over.
#include <algorithm>
#include <numeric>

#include "input/meaning/inexact_times.hpp"
#include "input/meaning/ranks.hpp"
#include "model/scheduler.hpp"

namespace schedcheck {
namespace {

// The step is no longer than the rounded time.
MixedNumber precisely(const TimeValue& value, int magnitude) {
  return in_steps(value.stand_in ? value.stand_in->precise : value.quantity, magnitude);
}

int magnitude_of_unit(const Quantity& time) { return static_cast<int>(time.unit.value_or(Unit::s)); }

void set_steps(TimeValue& value, Wide steps, int magnitude) {
  value.quantity =
      without_trailing_zeros(steps, magnitude - magnitude_of_unit(value.quantity), value.quantity.unit);
}

// What all times are multiples of, in steps of 10^finest: the user's tick, unless some time is off it. The
// whole set will then be rounded to the tick, and ranked, in the same way.
Ticks common_step(const std::vector<TimedTask>& tasks, const std::optional<Quantity>& tick, int finest) {
  if (!tick || tick->value.divisor != 1 || in_steps(*tick, finest).whole > max_ticks) return 1;
  auto step = static_cast<Ticks>(in_steps(*tick, finest).whole);
  for (const TimedTask& task : tasks) {
    task.for_each_time([&](const TimeValue& value, const TaskField& /*field*/) {
      step = std::gcd(step, static_cast<Ticks>(in_steps(value.quantity, finest).whole % step));
    });
  }
  return step;
}

// A utilisation is a share of the precise period.
void round_up_to_cover(TimeValue& wcet, int finest, Ticks step) {
  if (!wcet.is_rounded() || wcet.quantity.value.divisor != 1) return;
  for (; finest < wcet.quantity.magnitude() && precisely(wcet, finest).whole > max_ticks; step = 1) ++finest;
  const auto [whole, part, parts] = precisely(wcet, finest);
  const Wide enough = (whole + (part > 0 ? 1 : 0) + step - 1) / step * step;
  set_steps(wcet, std::max(in_steps(wcet.quantity, finest).whole, enough), finest);
}

// Rounds each deadline down by less than a tick, so that jobs whose rounded deadlines are equal rank by what
// is left. Returns false if that takes too many digits.
bool rank_by_deadlines(std::vector<TimedTask>& tasks, int finest, Ticks step, TaskSet& shape) {
  const auto is_too_long = [&](const TimedTask& task) {
    return precisely(task.deadline, finest).whole > max_ticks;
  };
  if (std::any_of(tasks.begin(), tasks.end(), is_too_long)) return false;
  std::vector<MixedNumber> left;
  for (TimedTask& task : tasks) {
    const auto [whole, part, parts] = precisely(task.deadline, finest);
    left.push_back({whole % step, part, parts});
    if (!task.deadline.is_rounded()) continue;
    set_steps(task.deadline, whole - whole % step, finest);
    task.period.quantity = task.deadline.quantity;
  }
  if (shape.ties == TieBreak::file && !std::is_sorted(left.begin(), left.end())) break_ties_by(left, shape);
  return true;
}

}  // namespace

bool Input::carries_over(bool is_asked_at_any_tick, bool is_proved_at_any_tick,
                         const std::vector<std::string_view>& tests) const {
  constexpr Scope scope{any_scheduler, independent_tasks};
  if (!rounded_times.empty() && !scope.covers(question.set)) return false;
  // These bound every task, and need no more than that no density is higher.
  const auto is_by_density = [](std::string_view test) { return test == "density" || test == "few-tasks"; };
  return std::ranges::any_of(tests, is_by_density) || (coverage.by_proof_on_tick && !is_asked_at_any_tick) ||
         (coverage.by_proof_at_any_tick && is_proved_at_any_tick);
}

Coverage cover_precise_times(std::vector<TimedTask>& tasks, const std::optional<Quantity>& tick,
                             TaskSet& shape) {
  std::optional<Quantity> own_tick = tick;
  if (own_tick && !own_tick->unit) own_tick->unit = tasks[0].period.quantity.unit;
  int finest = own_tick ? own_tick->magnitude() : std::numeric_limits<int>::max();
  for (const TimedTask& task : tasks) {
    task.for_each_time([&](const TimeValue& value, const TaskField& /*field*/) {
      finest = std::min({finest, value.quantity.magnitude(), magnitude_of_unit(value.quantity)});
    });
  }
  const bool has_rounded_wcets = has_rounded(tasks, &TimedTask::wcet);
  const bool has_rounded_deadlines = has_rounded(tasks, &TimedTask::deadline);
  const Ticks step = common_step(tasks, own_tick, finest);
  for (TimedTask& task : tasks) round_up_to_cover(task.wcet, finest, step);
  const Scheduler& scheduler = find_scheduler(shape.scheduler);
  if (scheduler.task_order == TaskOrder::period || scheduler.task_order == TaskOrder::deadline) {
    std::vector<MixedNumber> times;
    times.reserve(tasks.size());
    for (const TimedTask& task : tasks)
      times.push_back(
          precisely(scheduler.task_order == TaskOrder::period ? task.period : task.deadline, finest));
    shape.priorities = ranks_of(times);
  }
  // A job that starts between two ticks blocks for longer than one that starts on a tick.
  const bool ends_do_no_harm = scheduler.guarantees.preemptive || !has_rounded_wcets;
  const JobOrder order = scheduler.guarantees.job_order;
  if (order == JobOrder::by_task || (order == JobOrder::by_deadline && !has_rounded_deadlines))
    return {ends_do_no_harm, true};
  if (order != JobOrder::by_deadline) {  // a laxity has the wcet and the deadline in it
    const bool is_exact = !has_rounded_wcets && !has_rounded_deadlines;
    return {is_exact, is_exact};
  }
  // On one processor EDF is optimal, so a later deadline never does harm. On several, at a finer tick, it
  // would rank jobs otherwise.
  const bool is_on_one =
      shape.processors == 1 ||
      std::all_of(tasks.begin(), tasks.end(), [](const TimedTask& task) { return task.cpus.size() == 1; });
  const bool is_ranked = (!tick || tick->value.divisor == 1) && rank_by_deadlines(tasks, finest, step, shape);
  return {(is_ranked || is_on_one) && ends_do_no_harm, is_on_one};
}

}  // namespace schedcheck
