// A scheduler gives each ready job an urgency, and dispatch.hpp says who then runs. An urgency depends on
// that job alone, so every scheduler is memoryless, as the paper's antichain search needs.
#pragma once

#include <compare>
#include <span>
#include <string_view>

#include "schedcheck/task_set.hpp"

namespace schedcheck {

struct JobView {
  Ticks time_to_deadline;
  Ticks remaining;  // of the worst case: a scheduler cannot know that a job will finish early
  bool started;

  [[nodiscard]] Ticks laxity() const { return time_to_deadline - remaining; }
};

// The smaller runs first. Ties go by task_order(). A group is a small number, and a value at most a sum or
// difference of the job's times.
struct Urgency {
  int group = 0;
  Ticks value = 0;
  auto operator<=>(const Urgency&) const = default;
};

enum class TaskOrder { file, deadline, period, priority };

// What decides between two jobs, apart from a refusal to preempt.
enum class JobOrder { by_task, by_deadline, varying };

// How laxity enters, where the order varies. Under `zero_first`, deadlines decide the rest.
enum class LaxityRule { none, least_first, zero_first };

// The engines choose their shortcuts from these alone. The defaults promise nothing.
struct Guarantees {
  JobOrder job_order = JobOrder::varying;
  LaxityRule laxity_rule = LaxityRule::none;
  bool preemptive = true;
  bool optimal_on_one_processor = false;
  bool follows_safe_edf = false;  // on a set that EDF schedules, it makes EDF's choices
};

struct Scheduler {
  std::string_view name;
  TaskOrder task_order;
  Urgency (*urgency)(const JobView& job);
  // For how many ticks, at least 1, a waiting job is sure to stay behind a running one. Always answering 1 is
  // correct; more lets the simulator jump.
  Ticks (*stays_behind)(const JobView& waiting, const JobView& running);
  Guarantees guarantees;
};

std::span<const Scheduler> schedulers();
std::string scheduler_names();

// Throws std::invalid_argument for an unknown name.
const Scheduler& find_scheduler(std::string_view name);

// Task indices, first to last, by fixed priority or as ties are broken.
std::vector<std::size_t> task_order(const TaskSet& set);

// By task: the lower runs first, and equal ones tie. All are 0 unless the scheduler has fixed priorities.
std::vector<std::int64_t> priority_levels(const TaskSet& set);

}  // namespace schedcheck
