#include "input/meaning/ticks.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "input/error.hpp"
#include "input/meaning/inexact_times.hpp"
#include "model/coarsening.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

constexpr int digits_when_rounded_to_fit = 9;

// All times have a unit, or none has.
std::set<Unit> units_used(const std::vector<TimedTask>& tasks) {
  std::set<Unit> units;
  std::string bare;
  for (const TimedTask& task : tasks) {
    task.for_each_time([&](const TimeValue& value, const TaskField& /*field*/) {
      if (value.quantity.unit) units.insert(*value.quantity.unit);
      if (!value.quantity.unit && bare.empty()) bare = task.place + ": " + in_quotes(value.key);
    });
  }
  if (units.empty() || bare.empty()) return units;
  throw InputError(
      bare, "this time has no unit while others have one; add it, or pass --unit " + name_of(*units.begin()),
      Bypass{Bypass::Kind::unit, name_of(*units.begin())});
}

// The largest step that counts every time that it is shown: 10^magnitude / divisor.
struct Resolution {
  int magnitude;
  Ticks divisor = 1;  // past max_ticks, it is of no use

  void refine_for(const Quantity& time) {
    magnitude = std::min(magnitude, time.magnitude());
    if (time.value.divisor == 1 || divisor > max_ticks) return;
    const Wide multiple = Wide{divisor / std::gcd(divisor, time.value.divisor)} * time.value.divisor;
    divisor = static_cast<Ticks>(std::min<Wide>(multiple, never));
  }

  // Nothing past max_ticks.
  [[nodiscard]] std::optional<Ticks> count(const Quantity& time) const {
    Wide ticks = Wide{time.value.digits} * (divisor / time.value.divisor);
    for (int power = time.magnitude(); power > magnitude && ticks <= max_ticks; --power) ticks *= 10;
    return ticks <= max_ticks && divisor <= max_ticks ? std::optional(static_cast<Ticks>(ticks))
                                                      : std::nullopt;
  }
};

void give_tick_a_unit(Quantity& tick, const std::set<Unit>& units) {
  if (tick.unit && units.empty()) {
    throw InputError("the tick " + tick.text() +
                     " has a unit, but the tasks' times have none; name theirs with --unit");
  }
  if (!tick.unit && units.size() > 1)
    throw InputError("the tick needs a unit, because the tasks use several");
  if (!tick.unit && !units.empty()) tick.unit = *units.begin();
}

void check_rounding(const std::vector<TimedTask>& tasks, const Unrounded& real, const Quantity& tick) {
  const TaskSet& fine = real.set;
  const auto refuse = [&](const std::string& place, const std::string& cause, const char* other_tick) {
    throw InputError(
        place, real.to_fit
                   ? "the times have more digits than fit in 10^15 ticks, and cannot be rounded to " +
                         tick.text() + ", as " + cause + "; round them to as many places as they really have"
                   : "the times are not all multiples of the tick " + tick.text() + ", and " + cause +
                         "; choose " + other_tick);
  };
  if (!rounding_scope.covers(fine))
    refuse("",
           "rounding is not sound under " + fine.scheduler + ", where a changed job can help or harm others",
           "a tick that divides them");
  if (fine.any_tick) refuse("", "a rounded set proves nothing about any tick", "");
  for (std::size_t index = 0; index < tasks.size(); ++index) {
    const Task& task = fine.tasks[index];
    if (fine.arrivals == ArrivalModel::periodic &&
        (task.period % real.per_tick != 0 || task.offset % real.per_tick != 0))
      refuse(tasks[index].place, "this task's periodic arrivals do not all fall on the tick",
             "one that divides every period and offset");
    if (task.deadline < real.per_tick || (real.to_fit && task.period < real.per_tick))
      refuse(tasks[index].place,
             std::string("this task's ") + (task.deadline < real.per_tick ? "deadline" : "period") +
                 " is shorter than the tick",
             "a finer tick");
  }
}

class Counter {
 public:
  Counter(const std::vector<TimedTask>& tasks, const std::optional<Quantity>& tick,
          const std::vector<Quantity>& instants)
      : tasks_(tasks), units_(units_used(tasks)), tick_(tick) {
    if (tick_) give_tick_a_unit(*tick_, units_);
    resolution_.magnitude = tick_ ? tick_->magnitude() : unit_magnitude();
    if (tick_) resolution_.refine_for(*tick_);
    for (std::size_t index = 0; !tick_ && index < instants.size(); ++index)
      resolution_.refine_for(instants[index]);
    for (const TimedTask& task : tasks)
      task.for_each_time([&](const TimeValue& value, const TaskField& /*field*/) {
        resolution_.refine_for(value.quantity);
      });
  }

  Question count(TaskSet shape) && {
    Unrounded real{std::move(shape), scale(), 1};
    if (const std::optional<InputError> too_large = count_exactly(real); too_large && !count_roughly(real))
      throw InputError(*too_large);
    if (!tick_) return {std::move(real.set), real.scale};
    const auto is_off_tick = [&](const Task& task) {
      return std::ranges::any_of(times_of(task), [&](Ticks time) { return time % real.per_tick != 0; });
    };
    const bool is_rounded =
        real.error > 0 || std::any_of(real.set.tasks.begin(), real.set.tasks.end(), is_off_tick);
    if (is_rounded) check_rounding(tasks_, real, *tick_);
    Question question{coarsen(real.set, real.per_tick, Rounding::pessimistic).set,
                      {{tick_->value.digits, tick_->magnitude() - unit_magnitude(), tick_->value.divisor},
                       real.scale.unit,
                       tick_->text()}};
    if (is_rounded) question.unrounded = std::move(real);
    return question;
  }

 private:
  [[nodiscard]] int unit_magnitude() const { return units_.empty() ? 0 : static_cast<int>(*units_.begin()); }

  [[nodiscard]] TimeScale scale() const {
    TimeScale own{{1, resolution_.magnitude - unit_magnitude(), resolution_.divisor},
                  units_.empty() ? "" : name_of(*units_.begin())};
    own.label = own.tick_in_unit();
    return own;
  }

  // Returns the refusal for the first time that does not fit.
  std::optional<InputError> count_exactly(Unrounded& real) const {
    std::optional<InputError> too_large;
    const auto in_ticks = [&](const Quantity& time, const auto& place) {
      const std::optional<Ticks> ticks = resolution_.count(time);
      if (!ticks && !too_large)
        too_large.emplace(
            place(), resolution_.divisor == 1
                         ? time.text() +
                               " is too large: the limit is 10^15 ticks, and the values need a tick of " +
                               real.scale.label
                         : "no tick that counts this within 10^15 divides one over every rate; give the "
                           "periods that the timers really have");
      return ticks.value_or(0);
    };
    if (tick_) real.per_tick = in_ticks(*tick_, [] { return "the tick"; });
    for (const TimedTask& task : tasks_) {
      Task& counted_task = real.set.tasks.emplace_back(Task{.name = task.name, .cpus = task.cpus});
      task.for_each_time([&](const TimeValue& value, const TaskField& field) {
        counted_task.*field.member =
            in_ticks(value.quantity, [&] { return task.place + ": " + in_quotes(value.key); });
      });
    }
    return too_large;
  }

  // Without a tick from the user, only places after the point are given up.
  bool count_roughly(Unrounded& real) {
    const int order = order_of_longest(tasks_);
    const int grid = order - digits_of_max_ticks;
    real.to_fit = !tick_;
    const bool needs_fractions = (tick_ && tick_->value.divisor != 1) ||
                                 (resolution_.divisor != 1 && real.set.arrivals == ArrivalModel::periodic);
    if (needs_fractions || (real.to_fit ? grid >= unit_magnitude() : tick_->magnitude() < grid)) return false;
    if (real.to_fit)
      tick_ = {{1, order - digits_when_rounded_to_fit - unit_magnitude()},
               units_.empty() ? std::nullopt : std::optional(*units_.begin())};
    resolution_ = {grid};
    real.per_tick = resolution_.count(*tick_).value_or(0);
    if (real.per_tick < 2) return false;
    real.scale = scale();
    real.set.tasks.clear();
    real.error = count_on_grid(tasks_, grid, real.per_tick, real.set) ? 1 : 0;
    return true;
  }

  const std::vector<TimedTask>& tasks_;
  std::set<Unit> units_;
  std::optional<Quantity> tick_;
  Resolution resolution_{0};
};

}  // namespace

bool has_rounded(const std::vector<TimedTask>& tasks, TimeValue TimedTask::*time) {
  return std::any_of(tasks.begin(), tasks.end(),
                     [&](const TimedTask& task) { return (task.*time).is_rounded(); });
}

Question count_in_ticks(const std::vector<TimedTask>& tasks, TaskSet shape, std::optional<Quantity> tick,
                        const std::vector<Quantity>& instants) {
  return Counter(tasks, tick, instants).count(std::move(shape));
}

std::optional<std::string> rounding_warning(const Question& question) {
  if (!question.unrounded || question.unrounded->to_fit) return std::nullopt;
  const std::vector<Cluster> clusters = clusters_of(question.set);
  const auto is_overloaded = [&](const TaskSet& set) {
    return std::any_of(set.tasks.begin(), set.tasks.end(),
                       [](const Task& task) { return task.wcet > task.period; }) ||
           std::any_of(clusters.begin(), clusters.end(), [&](const Cluster& cluster) {
             return set.processors > 0 &&
                    compare_utilisation(alone(set, cluster).tasks, std::ssize(cluster.cpus)) > 0;
           });
  };
  if (!is_overloaded(question.unrounded->set) || is_overloaded(question.set)) return std::nullopt;
  return "at its own periods this set overloads the processors; the verdict is for jobs that arrive only on "
         "the tick " +
         question.scale.label + ", and so less often";
}

}  // namespace schedcheck
