// Lemma. On one processor, EDF, LLF and EDZL miss no deadline if, for every t, the work that can become ready
// and be due within t is at most t. Without preemption, EDF misses none if the longest blocking by a task
// with no job due within t fits in as well. Ties play no part. A job counts as ready only at the end of its
// jitter. If it was ready earlier and blocks, its task has no job due within t, so the one that is counted
// pays for it.
//
// Past the longest deadline nothing blocks, and the test can stop at either of two times. If all the work
// that is ready within L is at most L, the demand within t is at most L plus that within t - L. And the
// demand is at most U t plus the sum of C (T - D) / T.
#include "checkers/proof/one_processor.hpp"

namespace schedcheck::proof {
namespace {

constexpr SchedulerClass decided_by_demand{
    "a scheduler that is optimal, or ranks by deadline", [](const Guarantees& own) {
      return own.optimal_on_one_processor || own.job_order == JobOrder::by_deadline;
    }};

Ticks last_time_to_test(const std::vector<Task>& tasks, const Given& given) {
  Ticks longest_deadline = 0;
  Wide ahead = 0;
  for (const Task& task : tasks) {
    longest_deadline = std::max(longest_deadline, task.deadline);
    if (task.deadline < task.period)
      ahead += (Wide{task.period - task.deadline} * task.wcet - 1) / task.period + 1;
  }
  const Ticks by_rate = ahead == 0 ? 0 : time_to_absorb(ahead, tasks, 1).value_or(never);
  const Ticks busy_period = time_to_do([&](Ticks time) { return ready_work(tasks, time); }, 1,
                                       std::min(by_rate, latest_release), given);
  require(std::min(by_rate, busy_period) <= latest_release, "the busy period is too long to test");
  return std::max(longest_deadline, std::min(by_rate, busy_period));
}

}  // namespace

Shown check(const ProcessorDemand& step, const Premises& premises) {
  constexpr Scope scope{decided_by_demand,
                        {Feature::late_deadline, Feature::jitter, Feature::periodic, Feature::free_ties}};
  const Given& given = premises.within(scope);
  const Guarantees& scheduler = given.problem.guarantees();
  std::vector<Task> tasks = tasks_on_one_processor(given.problem, step.any_tick);
  for (Task& task : tasks) task.deadline -= std::exchange(task.jitter, 0);
  // Demand and blocking together never fall as t grows, so a sum of h at t clears every time from h to t.
  for (Ticks time = last_time_to_test(tasks, given); time > 0;) {
    given.meter.count(tasks.size());
    Wide demand = 0;
    Ticks blocking = 0;
    for (const Task& task : tasks) {
      if (task.deadline <= time) demand += Wide{(time - task.deadline) / task.period + 1} * task.wcet;
      if (task.deadline > time && !scheduler.preemptive) blocking = std::max(blocking, task.wcet - 1);
    }
    if (demand == 0) break;
    require(demand + blocking <= time, "more work can be due within some time than fits in it");
    time = static_cast<Ticks>(demand) + blocking - 1;
  }
  return none_fails(given.problem, {step.any_tick, true});
}

}  // namespace schedcheck::proof
