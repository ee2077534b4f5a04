#include "model/coarsening.hpp"

#include <algorithm>
#include <numeric>

#include "model/task_fields.hpp"

namespace schedcheck {

Run CoarseCopy::refine(const TaskSet& fine, Run run) const {
  const auto too_late = [&](const auto& event) { return event.time > latest_release / factor; };
  std::erase_if(run.releases, too_late);
  std::erase_if(run.ties, too_late);
  for (Release& release : run.releases) {
    const std::size_t task = original[release.task];
    release = {task, release.time * factor, fine.tasks[task].wcet,
               std::min(release.held, fine.tasks[task].jitter / factor) * factor};
  }
  for (auto& [time, order] : run.ties) {
    time *= factor;
    for (std::size_t& task : order) task = original[task];
  }
  return run;
}

CoarseCopy coarsen(const TaskSet& set, Ticks factor, Rounding rounding) {
  const auto round = [&](Ticks time, TimeKind kind) {
    const bool upward = kind == TimeKind::spacing ||
                        kind == (rounding == Rounding::pessimistic ? TimeKind::demand : TimeKind::allowance);
    return upward ? divide_up(time, factor) : time / factor;
  };
  CoarseCopy copy{settings_of(set), {}, factor};
  const bool by_task = find_scheduler(set.scheduler).guarantees.job_order == JobOrder::by_task;
  const std::vector<std::int64_t> levels = priority_levels(set);
  std::vector<std::optional<std::size_t>> index_in_copy(set.tasks.size());
  for (std::size_t index = 0; index < set.tasks.size(); ++index) {
    if (round(set.tasks[index].wcet, TimeKind::demand) == 0) continue;
    index_in_copy[index] = copy.original.size();
    copy.original.push_back(index);
    Task& task = copy.set.tasks.emplace_back(set.tasks[index]);
    for (const TaskField& field : task_fields)
      task.*field.member = std::max(field.least, round(task.*field.member, field.kind));
    if (by_task) copy.set.priorities.push_back(levels[index]);
  }
  for (const std::size_t index : task_order(set)) {
    if (const auto kept = index_in_copy[index]) copy.set.order.push_back(*kept);
  }
  if (find_scheduler(set.scheduler).guarantees.job_order == JobOrder::by_deadline) {
    // Deadlines that round to the same tick are told apart by what the rounding took off.
    const auto lost = [&](std::size_t task) {
      return set.tasks[copy.original[task]].deadline - copy.set.tasks[task].deadline * factor;
    };
    std::stable_sort(copy.set.order.begin(), copy.set.order.end(),
                     [&](std::size_t a, std::size_t b) { return lost(a) < lost(b); });
  }
  return copy;
}

Ticks common_factor(const TaskSet& set) {
  Ticks factor = 0;
  for (const Task& task : set.tasks) {
    for (const Ticks time : times_of(task)) factor = std::gcd(factor, time);
  }
  return factor;
}

TaskSet subdivided(TaskSet set, Ticks parts) {
  for (Task& task : set.tasks) {
    for (const TaskField& field : task_fields) task.*field.member *= parts;
  }
  return set;
}

}  // namespace schedcheck
