#include "model/scheduler.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

#include "model/arithmetic.hpp"

namespace schedcheck {
namespace {

// Under fixed priority all jobs are as urgent, and the order of their tasks decides.
Urgency by_task(const JobView& /*job*/) { return {}; }
Urgency by_deadline(const JobView& job) { return {0, job.time_to_deadline}; }
Urgency by_laxity(const JobView& job) { return {0, job.laxity()}; }
Urgency zero_laxity_first(const JobView& job) { return {job.laxity() <= 0 ? 0 : 1, job.time_to_deadline}; }

template <Urgency (*Then)(const JobView&)>
Urgency started_first(const JobView& job) {
  return {job.started ? 0 : 1, Then(job).value};
}

Ticks for_ever(const JobView& /*waiting*/, const JobView& /*running*/) { return never; }

// Laxity falls by one a tick while a job waits, and stays while it runs.
Ticks until_laxities_meet(const JobView& waiting, const JobView& running) {
  return std::max<Ticks>(1, waiting.laxity() - running.laxity());
}

Ticks until_zero_laxity(const JobView& waiting, const JobView& /*running*/) {
  return waiting.laxity() > 0 ? waiting.laxity() : never;
}

constexpr Guarantees fixed_priority{.job_order = JobOrder::by_task};
constexpr Guarantees earliest_deadline{
    .job_order = JobOrder::by_deadline, .optimal_on_one_processor = true, .follows_safe_edf = true};
constexpr Guarantees least_laxity{.laxity_rule = LaxityRule::least_first, .optimal_on_one_processor = true};
constexpr Guarantees zero_laxity{
    .laxity_rule = LaxityRule::zero_first, .optimal_on_one_processor = true, .follows_safe_edf = true};
constexpr Guarantees non_preemptive_fixed{.job_order = JobOrder::by_task, .preemptive = false};
constexpr Guarantees non_preemptive_deadline{.job_order = JobOrder::by_deadline, .preemptive = false};

constexpr std::array registry{
    Scheduler{"edf", TaskOrder::file, by_deadline, for_ever, earliest_deadline},
    Scheduler{"dm", TaskOrder::deadline, by_task, for_ever, fixed_priority},
    Scheduler{"rm", TaskOrder::period, by_task, for_ever, fixed_priority},
    Scheduler{"fp", TaskOrder::priority, by_task, for_ever, fixed_priority},
    Scheduler{"llf", TaskOrder::file, by_laxity, until_laxities_meet, least_laxity},
    Scheduler{"edzl", TaskOrder::file, zero_laxity_first, until_zero_laxity, zero_laxity},
    Scheduler{"np-edf", TaskOrder::file, started_first<by_deadline>, for_ever, non_preemptive_deadline},
    Scheduler{"np-dm", TaskOrder::deadline, started_first<by_task>, for_ever, non_preemptive_fixed},
    Scheduler{"np-fp", TaskOrder::priority, started_first<by_task>, for_ever, non_preemptive_fixed},
};

}  // namespace

std::span<const Scheduler> schedulers() { return registry; }

std::string scheduler_names() {
  std::string names;
  for (const Scheduler& scheduler : registry) names.append(names.empty() ? "" : ", ").append(scheduler.name);
  return names;
}

const Scheduler& find_scheduler(std::string_view name) {
  for (const Scheduler& scheduler : registry) {
    if (scheduler.name == name) return scheduler;
  }
  throw std::invalid_argument("unknown scheduler \"" + std::string(name) + "\"; choose one of " +
                              scheduler_names());
}

std::vector<std::size_t> task_order(const TaskSet& set) {
  if (!set.order.empty()) return set.order;
  std::vector<std::size_t> order(set.tasks.size());
  std::iota(order.begin(), order.end(), 0);
  if (find_scheduler(set.scheduler).task_order == TaskOrder::file) return order;
  const std::vector<std::int64_t> levels = priority_levels(set);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return levels[a] < levels[b]; });
  return order;
}

std::vector<std::int64_t> priority_levels(const TaskSet& set) {
  const TaskOrder rule = find_scheduler(set.scheduler).task_order;
  if (rule != TaskOrder::file && !set.priorities.empty()) return set.priorities;
  std::vector<std::int64_t> levels(set.tasks.size());
  for (std::size_t place = 0; rule != TaskOrder::file && place < levels.size(); ++place) {
    if (!set.order.empty() || rule == TaskOrder::priority) {
      levels[set.order.empty() ? place : set.order[place]] = static_cast<std::int64_t>(place);
    } else {
      levels[place] = rule == TaskOrder::deadline ? set.tasks[place].deadline : set.tasks[place].period;
    }
  }
  return levels;
}

}  // namespace schedcheck
