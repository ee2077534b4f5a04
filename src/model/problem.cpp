#include "model/problem.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/scope.hpp"
#include "model/task_fields.hpp"

namespace schedcheck {
namespace {

// `allowed` is by task, or empty for the deadlines.
Features find_features(const TaskSet& set, std::span<const Ticks> allowed) {
  Features found{};
  for (std::size_t index = 0; index < set.tasks.size(); ++index) {
    const Task& task = set.tasks[index];
    const Ticks limit = allowed.empty() ? task.deadline : allowed[index];
    if (task.deadline > task.period) found.add(Feature::late_deadline);
    if (task.wcet > std::min(task.period, limit - task.jitter)) found.add(Feature::overlong_job);
    if (limit != task.deadline)
      found.add(limit < task.deadline ? Feature::response_limit : Feature::late_response);
    for (const TaskField& field : task_fields) {
      if (field.feature && task.*field.member > 0) found.add(*field.feature);
    }
  }
  if (set.arrivals != ArrivalModel::sporadic)
    found.add(set.arrivals == ArrivalModel::periodic ? Feature::periodic : Feature::unknown);
  if (set.ties != TieBreak::file)
    found.add(set.ties == TieBreak::any ? Feature::free_ties : Feature::unknown);
  return found;
}

}  // namespace

Features features_of(const TaskSet& set) { return find_features(set, {}); }

Problem::Problem(const TaskSet& in_file_order)
    : set(settings_of(in_file_order)),
      scheduler(&find_scheduler(in_file_order.scheduler)),
      file_index(task_order(in_file_order)) {
  const std::vector<Task>& tasks = in_file_order.tasks;
  const std::vector<std::int64_t> levels = priority_levels(in_file_order);
  if (in_file_order.ties == TieBreak::any) {
    // The order of the rows then means nothing, so it should not steer the engines either.
    const auto key = [&](std::size_t index) {
      const Task& task = tasks[index];
      return std::tuple(levels[index], task.deadline, task.period, times_of(task));
    };
    std::stable_sort(file_index.begin(), file_index.end(),
                     [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
  }
  set.tasks.reserve(tasks.size());
  set.order.reserve(tasks.size());
  set.priorities.reserve(tasks.size());
  allowed.reserve(tasks.size());
  for (const std::size_t index : file_index) {
    if (!tasks[index].cpus.empty())
      throw std::logic_error("internal error: a pinned task reached the engines");
    set.order.push_back(set.tasks.size());
    set.tasks.push_back(tasks[index]);
    if (!periodic()) set.tasks.back().offset = 0;
    set.priorities.push_back(levels[index]);
    allowed.push_back(tasks[index].deadline);
  }
  set.any_tick = false;
  if (free_ties() && !can_tie()) set.ties = TieBreak::file;
}

bool Problem::has_jitter() const {
  return std::any_of(set.tasks.begin(), set.tasks.end(), [](const Task& each) { return each.jitter > 0; });
}

bool Problem::can_tie() const {
  return std::adjacent_find(set.priorities.begin(), set.priorities.end()) != set.priorities.end();
}

std::size_t Problem::end_of_ties(std::size_t index) const {
  if (!free_ties()) return index + 1;
  return std::upper_bound(set.priorities.begin(), set.priorities.end(), level(index)) -
         set.priorities.begin();
}

bool Problem::only_lower_indices_delay() const {
  return guarantees().job_order == JobOrder::by_task && !free_ties() && is_predictable(*this);
}

Features Problem::features() const { return find_features(set, allowed); }

Ticks Problem::longest_period() const {
  Ticks longest = 0;
  for (const Task& each : set.tasks) longest = std::max(longest, each.period);
  return longest;
}

Problem Problem::first_tasks(std::size_t count) const {
  Problem shorter = *this;
  shorter.set.tasks.resize(count);
  shorter.set.order.resize(count);
  shorter.set.priorities.resize(count);
  shorter.file_index.resize(count);
  shorter.allowed.resize(count);
  return shorter;
}

Problem Problem::from_end_of_jitter() const {
  Problem later = *this;
  for (std::size_t index = 0; index < size(); ++index) {
    later.set.tasks[index].deadline -= task(index).jitter;
    later.allowed[index] -= task(index).jitter;
  }
  return later;
}

Problem Problem::as_sporadic() const {
  Problem freer = *this;
  if (periodic()) freer.set.arrivals = ArrivalModel::sporadic;
  for (Task& each : freer.set.tasks) each.offset = 0;
  return freer;
}

Run Problem::in_file_terms(Run run) const {
  for (Release& release : run.releases) release.task = file_index[release.task];
  if (!free_ties()) return run;
  // Tasks that are not listed follow in this problem's order, which the file does not know.
  if (run.ties.empty() || run.ties[0].time > 0) run.ties.insert(run.ties.begin(), {0, {}});
  for (auto& [time, order] : run.ties) {
    std::vector<bool> listed(size());
    for (std::size_t& task : order) {
      listed[task] = true;
      task = file_index[task];
    }
    for (std::size_t task = 0; task < size(); ++task) {
      if (!listed[task]) order.push_back(file_index[task]);
    }
  }
  return run;
}

}  // namespace schedcheck
