#include "support/random_sets.hpp"

#include <algorithm>
#include <cmath>

#include "model/scheduler.hpp"
#include "report/json_result.hpp"

namespace schedcheck::test {
namespace {

std::string draw_scheduler(Random& random, const DrawLimits& limits) {
  if (!limits.scheduler.empty()) return limits.scheduler;
  if (limits.larger || !random.one_in(3)) return random.one_in(2) ? "edf" : random.one_in(3) ? "dm" : "fp";
  return std::string(schedulers()[random.below(schedulers().size())].name);
}

TaskSet draw_light_set(Random& random, const DrawLimits& limits) {
  TaskSet set{{}, random.one_in(8) ? 1 : random.one_in(3) ? 3 : 2, draw_scheduler(random, limits)};
  const auto count = static_cast<int>(
      set.processors + (random.one_in(30) ? 0 : random.between(1, set.processors == 3 ? 2 : 3)));
  const bool late = limits.late_deadlines && !limits.larger && random.one_in(5);
  const double states = limits.larger ? 3e6 : (late ? 400 : 2000) * (random.one_in(10) ? 6 : 1);
  const auto longest =
      std::clamp<Ticks>(std::lround(std::pow(states, 1.0 / count)), 3, limits.larger ? 60 : 24);
  const bool implicit = random.one_in(3);
  for (int index = 0; index < count; ++index) {
    const Ticks period = random.between(random.one_in(10) ? 1 : 2, longest);
    Task task{"", 1, implicit ? period : random.between((period + 1) / 2, period), period};
    if (late && random.one_in(2)) task.deadline = random.between(period, 2 * period + 1);
    if (random.one_in(12)) task.wcet = std::min(task.deadline, period);
    set.tasks.push_back(index > 0 && random.one_in(10) ? set.tasks.back() : task);
  }
  if (random.one_in(2)) {
    std::sort(set.tasks.begin(), set.tasks.end(),
              [](const Task& a, const Task& b) { return a.deadline < b.deadline; });
  }
  return set;
}

}  // namespace

TaskSet make_set(const std::string& scheduler, int processors,
                 const std::vector<std::array<Ticks, 3>>& tasks) {
  TaskSet set{{}, processors, scheduler};
  for (const auto& [wcet, deadline, period] : tasks) {
    set.tasks.push_back({"t" + std::to_string(set.tasks.size()), wcet, deadline, period});
  }
  return set;
}

TaskSet scaled(TaskSet set, Ticks factor) {
  for (Task& task : set.tasks)
    task = {task.name, task.wcet * factor, task.deadline * factor, task.period * factor};
  return set;
}

std::string to_file_text(const TaskSet& set) {
  json::Value tasks = json::Value::array();
  for (const Task& task : set.tasks) tasks.items.push_back(to_json(task));
  return write(
      json::Value::object().add("m", set.processors).add("scheduler", set.scheduler).add("tasks", tasks));
}

Result analyse_with(const std::string& algorithm, const TaskSet& set, bool response_times) {
  return analyse(set, {.algorithm = algorithm, .threads = 1, .response_times = response_times});
}

TaskSet draw_set(Random& random, const DrawLimits& limits) {
  TaskSet set = draw_light_set(random, limits);
  // Were `auto` wrong on the way, the walk would end at a set that shows it.
  const Options quick{.threads = 1, .without = {"trim", "response-bound"}};
  // Rarely, leave the boundary: this gives overloads, C > D and C > T.
  const bool overshoot = random.one_in(25);
  for (int step = 0; step < (overshoot ? 12 : 200); ++step) {
    TaskSet harder = set;
    Task& task = harder.tasks[random.below(harder.tasks.size())];
    if (random.one_in(6) && task.deadline > task.wcet) {
      --task.deadline;
    } else if (overshoot || task.wcet < std::min(task.deadline, task.period)) {
      ++task.wcet;
    }
    if (!overshoot && analyse(harder, quick).verdict == Verdict::unschedulable)
      return random.one_in(2) ? set : harder;
    set = std::move(harder);
  }
  return set;
}

}  // namespace schedcheck::test
