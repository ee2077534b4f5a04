#include "model/dispatch.hpp"

#include <algorithm>
#include <tuple>

#include "model/arithmetic.hpp"

namespace schedcheck {

Dispatcher::Dispatcher(const TaskSet& set)
    : set_(set),
      scheduler_(find_scheduler(set.scheduler)),
      levels_(priority_levels(set)),
      places_(set.tasks.size()) {
  break_ties_by(set.order);
}

void Dispatcher::break_ties_by(const std::vector<std::size_t>& listed) {
  for (std::size_t task = 0; task < places_.size(); ++task) places_[task] = listed.size() + task;
  for (std::size_t place = 0; place < listed.size(); ++place) places_[listed[place]] = place;
}

JobView Dispatcher::view(const ReadyJob& job) const {
  const Task& task = set_.tasks[job.task];
  return {task.deadline - job.age, job.remaining, job.remaining < task.wcet};
}

bool Dispatcher::tie(const ReadyJob& a, const ReadyJob& b) const {
  return a.urgency == b.urgency && levels_[a.task] == levels_[b.task];
}

bool Dispatcher::dispatch(std::span<ReadyJob> jobs) const {
  for (ReadyJob& job : jobs) job.urgency = scheduler_.urgency(view(job));
  const auto ranks_first = [&](const ReadyJob& a, const ReadyJob& b) {
    return std::tie(a.urgency, levels_[a.task], places_[a.task]) <
           std::tie(b.urgency, levels_[b.task], places_[b.task]);
  };
  if (!std::is_sorted(jobs.begin(), jobs.end(), ranks_first))
    std::sort(jobs.begin(), jobs.end(), ranks_first);
  const std::size_t processors = set_.processors;
  for (std::size_t place = 0; place < jobs.size(); ++place) jobs[place].runs = place < processors;
  return jobs.size() > processors && tie(jobs[processors - 1], jobs[processors]);
}

bool Dispatcher::for_each_dispatch(std::span<ReadyJob> jobs, const std::function<bool()>& visit) const {
  return dispatch(jobs) && set_.ties == TieBreak::any ? share_out(jobs, set_.processors, visit) : visit();
}

// The first job runs; or it is passed over, if enough that tie with it are left to take the free processors.
bool Dispatcher::share_out(std::span<ReadyJob> jobs, std::size_t free,
                           const std::function<bool()>& visit) const {
  if (jobs.empty()) return visit();
  jobs[0].runs = free > 0;
  if (free > 0 && !share_out(jobs.subspan(1), free - 1, visit)) return false;
  jobs[0].runs = false;
  const bool may_wait = free == 0 || (free < jobs.size() && tie(jobs[0], jobs[free]));
  return !may_wait || share_out(jobs.subspan(1), free, visit);
}

Ticks Dispatcher::stands_for(std::span<const ReadyJob> jobs) const {
  Ticks time = never;
  for (std::size_t place = set_.processors; place < jobs.size(); ++place)
    time = std::min(time, scheduler_.stays_behind(view(jobs[place]), view(jobs[set_.processors - 1])));
  return time;
}

}  // namespace schedcheck
