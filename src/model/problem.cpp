#include "model/problem.hpp"

#include <algorithm>

namespace schedcheck {

Problem::Problem(const TaskSet& in_file_order)
    : set{{}, in_file_order.processors, in_file_order.scheduler},
      scheduler(&find_scheduler(in_file_order.scheduler)),
      file_index(task_order(in_file_order)) {
  for (const std::size_t index : file_index) {
    const Task& original = in_file_order.tasks[index];
    set.order.push_back(set.tasks.size());
    set.tasks.push_back({"", original.wcet, original.deadline, original.period});
    allowed.push_back(original.deadline);
  }
}

bool Problem::deadlines_within_periods() const {
  return std::all_of(set.tasks.begin(), set.tasks.end(),
                     [](const Task& each) { return each.deadline <= each.period; });
}

Ticks Problem::longest_period() const {
  Ticks longest = 0;
  for (const Task& each : set.tasks) longest = std::max(longest, each.period);
  return longest;
}

Problem Problem::first_tasks(std::size_t count) const {
  Problem shorter = *this;
  shorter.set.tasks.resize(count);
  shorter.set.order.resize(count);
  shorter.file_index.resize(count);
  shorter.allowed.resize(count);
  return shorter;
}

std::vector<Release> Problem::in_file_terms(std::vector<Release> releases) const {
  for (Release& release : releases) release.task = file_index[release.task];
  return releases;
}

}  // namespace schedcheck
