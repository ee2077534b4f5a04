// One cluster as the engines see it: tasks sorted by fixed priority, and so that the lower index wins a tie
// unless ties are free.
#pragma once

#include <algorithm>

#include "model/features.hpp"
#include "model/releases.hpp"
#include "model/scheduler.hpp"

namespace schedcheck {

// Of the set as a question about its deadlines. Pinning and `any_tick` are dealt with before a problem is
// made.
Features features_of(const TaskSet& set);

struct Problem {
  explicit Problem(const TaskSet& in_file_order);

  [[nodiscard]] std::size_t size() const { return set.tasks.size(); }
  [[nodiscard]] const Task& task(std::size_t index) const { return set.tasks[index]; }
  [[nodiscard]] std::size_t processors() const { return set.processors; }
  [[nodiscard]] const Guarantees& guarantees() const { return scheduler->guarantees; }
  [[nodiscard]] bool by_deadline() const { return guarantees().job_order == JobOrder::by_deadline; }
  [[nodiscard]] bool periodic() const { return set.arrivals == ArrivalModel::periodic; }
  [[nodiscard]] bool has_jitter() const;
  [[nodiscard]] bool only_lower_indices_delay() const;
  [[nodiscard]] Features features() const;
  [[nodiscard]] Ticks longest_period() const;

  // Only jobs of one level can tie. Under fixed priority a level is a priority; otherwise there is just one.
  [[nodiscard]] std::int64_t level(std::size_t index) const { return set.priorities[index]; }
  [[nodiscard]] bool can_tie() const;
  [[nodiscard]] bool free_ties() const { return set.ties == TieBreak::any; }
  // The tasks before this index are the given one, and those that may win a tie against it or rank above it.
  [[nodiscard]] std::size_t end_of_ties(std::size_t index) const;

  // The same problem without the tasks from `count` on.
  [[nodiscard]] Problem first_tasks(std::size_t count) const;

  // The tasks as they appear if each job is taken to arrive when its jitter ends: D - J, and as much less
  // allowed. A job keeps its deadline and its rank, and `jitter` now says how early it may be ready.
  [[nodiscard]] Problem from_end_of_jitter() const;

  // Its runs include all of this problem's, as sporadic tasks may arrive periodically.
  [[nodiscard]] Problem as_sporadic() const;

  [[nodiscard]] Run in_file_terms(Run run) const;

  TaskSet set;
  const Scheduler* scheduler;
  std::vector<std::size_t> file_index;
  // The longest response that counts as success: the deadline, unless the question is about response times.
  // It never affects priorities.
  std::vector<Ticks> allowed;
};

}  // namespace schedcheck
