// The dispatch rule: given the jobs that are ready, who runs. It is the paper's function Run.
//
// The simulator calls it at events, the general automaton at ticks, and the proof checker on the states and
// runs of a proof. They read its answer from each job's `runs`, and assume nothing about how it came about.
#pragma once

#include <functional>
#include <span>

#include "model/scheduler.hpp"

namespace schedcheck {

// A task's oldest unfinished job, once it is ready. The task's later jobs wait behind it.
struct ReadyJob {
  std::size_t task;
  Ticks age;
  Ticks remaining;  // of its wcet
  // From the dispatcher
  bool runs = false;
  Urgency urgency = {};
};

// For one cluster. Each call may put the jobs in another order, and is fastest if they are left in it.
class Dispatcher {
 public:
  // The set must outlive this.
  explicit Dispatcher(const TaskSet& set);

  // The m jobs that rank first run: by urgency, then by fixed priority, and then in the order for ties.
  // Returns whether a tie decided who runs.
  bool dispatch(std::span<ReadyJob> jobs) const;

  // Calls `visit` for each way in which the jobs may be dispatched: that one, and under free ties all the
  // others. Returns false as soon as `visit` does.
  bool for_each_dispatch(std::span<ReadyJob> jobs, const std::function<bool()>& visit) const;

  // After dispatch(): for how many ticks, at least 1, its answer stands if no job comes or goes.
  [[nodiscard]] Ticks stands_for(std::span<const ReadyJob> jobs) const;

  // From now on ties go to the task that is listed first. The others follow in the order of the file.
  void break_ties_by(const std::vector<std::size_t>& listed);

 private:
  [[nodiscard]] JobView view(const ReadyJob& job) const;
  [[nodiscard]] bool tie(const ReadyJob& a, const ReadyJob& b) const;
  bool share_out(std::span<ReadyJob> jobs, std::size_t free, const std::function<bool()>& visit) const;

  const TaskSet& set_;
  const Scheduler& scheduler_;
  std::vector<std::int64_t> levels_;  // by task: its fixed priority
  std::vector<std::size_t> places_;   // by task: in the order for ties
};

}  // namespace schedcheck
