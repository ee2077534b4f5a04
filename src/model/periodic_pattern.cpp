#include "model/periodic_pattern.hpp"

#include "model/scope.hpp"

namespace schedcheck {

Ticks start_of(const Problem& problem) {
  Ticks start = problem.task(0).offset;
  for (const Task& task : problem.set.tasks)
    start = problem.periodic() ? std::min(start, task.offset) : std::max(start, task.jitter);
  return start;
}

std::optional<Run> periodic_run(const Problem& problem, const PeriodicPattern& pattern, Ticks length,
                                std::size_t most_jobs) {
  const Ticks start = start_of(problem);
  const Ticks together = start + (pattern.blocker ? 1 : 0);
  const Ticks horizon = std::min(latest_release, start + length);
  const auto first_arrival = [&](const Task& task) {
    return problem.periodic() ? task.offset : together - task.jitter;
  };
  Wide jobs = 0;
  for (const Task& task : std::span(problem.set.tasks).first(pattern.tasks))
    jobs += divide_up(std::max<Ticks>(0, horizon - first_arrival(task)), task.period);
  if (jobs > most_jobs) return std::nullopt;
  Run run;
  run.releases.reserve(static_cast<std::size_t>(jobs) + 1);
  if (pattern.blocker) run.releases.push_back({*pattern.blocker, start, problem.task(*pattern.blocker).wcet});
  for (std::size_t index = 0; index < pattern.tasks; ++index) {
    if (index == pattern.blocker) continue;
    const Task& task = problem.task(index);
    for (Ticks time = first_arrival(task); time < horizon; time += task.period)
      run.releases.push_back({index, time, task.wcet, std::max<Ticks>(0, together - time)});
  }
  sort_releases(run.releases);
  if (pattern.loser && problem.free_ties()) run.ties = {{0, all_but(*pattern.loser, problem.size())}};
  return run;
}

bool needs_every_job(const TaskSet& set) {
  return set.arrivals != ArrivalModel::sporadic && !is_predictable(set);
}

bool add_missing_jobs(const TaskSet& set, Ticks horizon, std::size_t most_jobs,
                      std::vector<Release>& releases) {
  Wide jobs = 0;
  std::vector<Ticks> next_arrival;
  for (const Task& task : set.tasks) {
    jobs += divide_up(std::max<Ticks>(0, horizon - task.offset), task.period);
    next_arrival.push_back(task.offset);
  }
  if (jobs > most_jobs) return false;
  for (const Release& release : releases)
    next_arrival[release.task] = release.time + set.tasks[release.task].period;
  for (std::size_t index = 0; index < set.tasks.size(); ++index) {
    const Task& task = set.tasks[index];
    for (Ticks time = next_arrival[index]; time < horizon; time += task.period)
      releases.push_back({index, time, task.wcet, task.jitter});
  }
  sort_releases(releases);
  return true;
}

std::vector<std::size_t> all_but(std::size_t task, std::size_t tasks) {
  std::vector<std::size_t> others;
  for (std::size_t other = 0; other < tasks; ++other) {
    if (other != task) others.push_back(other);
  }
  return others;
}

}  // namespace schedcheck
