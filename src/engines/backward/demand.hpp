// A node of the backward search: what a state must look like for a failure to follow from it.
#pragma once

#include <vector>

namespace schedcheck {

inline constexpr int any_age = 1 << 30;

// What is asked of one task, at an instant and just after that instant's releases.
struct TaskDemand {
  int remaining = 0;  // a: its job has at least this much left; 0 asks for no job
  int min_age = 0;    // g: its last release is at least this long ago; 0 asks nothing
  int max_age = 0;    // h: and at most this long, if a job is asked for

  // How the step that made this demand disposed of jobs. Only the witness needs these.
  bool released_next_tick = false;
  bool released_now = false;  // so what is left is a demand on the job before it

  // The ticks for which the job must have waited, to be so old with so much left.
  [[nodiscard]] int debt(int wcet) const { return remaining > 0 ? min_age - (wcet - remaining) : 0; }
};

using Demand = std::vector<TaskDemand>;

class FailurePast;

// A job that must have waited `debt` of the last `age` ticks.
struct Debtor {
  int task;
  int age;
  int debt;
  const FailurePast* past = nullptr;  // if it is the victim, and that is known
};

}  // namespace schedcheck
