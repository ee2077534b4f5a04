#include "schedcheck/task_set.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "model/clusters.hpp"
#include "model/task_fields.hpp"

namespace schedcheck {
namespace {

void require_within(std::int64_t value, std::int64_t least, std::int64_t most, std::string_view what) {
  if (value < least || value > most)
    throw std::invalid_argument("the " + std::string(what) + " must be from " + std::to_string(least) +
                                " to " + std::to_string(most));
}

void validate_order(const TaskSet& set) {
  std::vector<std::size_t> sorted = set.order;
  std::sort(sorted.begin(), sorted.end());
  const bool is_permutation = sorted.size() == set.tasks.size() && sorted.back() == sorted.size() - 1 &&
                              std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
  if (!sorted.empty() && !is_permutation) throw std::invalid_argument("the order must name each task once");
  if (set.priorities.empty()) return;
  if (set.priorities.size() != set.tasks.size())
    throw std::invalid_argument("there must be one priority for each task, or none");
  const auto runs_first = [&](std::size_t a, std::size_t b) { return set.priorities[a] < set.priorities[b]; };
  if (!std::is_sorted(set.order.begin(), set.order.end(), runs_first))
    throw std::invalid_argument("the order must agree with the priorities");
}

void validate_pinning(const TaskSet& set) {
  for (const Task& task : set.tasks) {
    for (const int cpu : task.cpus) require_within(cpu, 0, set.processors - 1, "processors of a task");
    if (std::set(task.cpus.begin(), task.cpus.end()).size() < task.cpus.size())
      throw std::invalid_argument("a task must not name a processor twice");
  }
  if (const auto overlap = find_overlap(set)) {
    throw std::invalid_argument("tasks " + std::to_string(overlap->first) + " and " +
                                std::to_string(overlap->second) +
                                " share some of their processors but not all");
  }
}

}  // namespace

void validate(const TaskSet& set) {
  require_within(std::ssize(set.tasks), 1, max_tasks, "number of tasks");
  require_within(set.processors, 1, max_processors, "number of processors");
  for (const Task& task : set.tasks) {
    for (const TaskField& field : task_fields)
      require_within(task.*field.member, field.least, max_ticks, field.key);
  }
  find_scheduler(set.scheduler);
  validate_order(set);
  if (is_pinned(set)) validate_pinning(set);
}

}  // namespace schedcheck
