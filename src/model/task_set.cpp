#include "schedcheck/task_set.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/scheduler.hpp"

namespace schedcheck {

void validate(const TaskSet& set) {
  const auto require = [](bool holds, const char* what, std::int64_t most) {
    if (!holds) throw std::invalid_argument(what + (" must be from 1 to " + std::to_string(most)));
  };
  require(!set.tasks.empty() && set.tasks.size() <= max_tasks, "the number of tasks", max_tasks);
  require(set.processors >= 1 && set.processors <= max_processors, "the number of processors",
          max_processors);
  for (const Task& task : set.tasks) {
    const auto [least, most] = std::minmax({task.wcet, task.deadline, task.period});
    require(least >= 1 && most <= max_ticks, "every wcet, deadline and period", max_ticks);
  }
  find_scheduler(set.scheduler);
  std::vector<std::size_t> sorted = set.order;
  std::sort(sorted.begin(), sorted.end());
  const bool is_permutation = sorted.size() == set.tasks.size() && sorted.back() == sorted.size() - 1 &&
                              std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
  if (!sorted.empty() && !is_permutation) throw std::invalid_argument("the order must name each task once");
}

}  // namespace schedcheck
