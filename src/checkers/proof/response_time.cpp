// Lemma (after Lehoczky). On one processor under fixed priority, a task is safe if each of its jobs is, in
// the busy period that starts so: it and all that can rank above it become ready at time 0, at the end of
// their jitter, and then as often as they may, just after the longest job below them has started if that
// cannot be preempted. A job that cannot be preempted is sure to finish once its first tick is over. As U <=
// 1, a job that arrives a hyperperiod after another takes no longer than that one.
#include "checkers/proof/one_processor.hpp"

namespace schedcheck::proof {
namespace {

void check_task(const std::vector<Task>& tasks, std::size_t index, const Given& given) {
  const bool preemptive = given.problem.guarantees().preemptive;
  const Task& own = tasks[index];
  const std::span<const Task> level = std::span(tasks).first(given.problem.end_of_ties(index));
  Ticks blocking = 0;
  for (std::size_t lower = level.size(); !preemptive && lower < tasks.size(); ++lower)
    blocking = std::max(blocking, tasks[lower].wcet - 1);
  const auto all_work = [&](Ticks time) { return blocking + ready_work(level, time); };
  const Ticks tail = preemptive ? 0 : own.wcet - 1;
  const Ticks cycle = hyperperiod(level);
  Ticks sure_from = 1;
  Ticks busy_period = 1;
  for (Ticks jobs = 1; (jobs - 1) * own.period < cycle; ++jobs) {
    const Ticks arrival = (jobs - 1) * own.period - own.jitter;
    require(arrival <= latest_release, "a busy period is too long to test");
    const auto work = [&](Ticks time) {
      return all_work(time) - ready_work({&own, 1}, time) + Wide{jobs} * own.wcet - tail;
    };
    const Ticks latest = arrival + own.deadline - tail;
    sure_from = time_to_do(work, sure_from, latest, given);
    require(sure_from <= latest, "a job takes longer than its deadline");
    busy_period = time_to_do(all_work, busy_period, arrival + own.period, given);
    if (busy_period <= arrival + own.period) return;
  }
}

}  // namespace

Shown check(const ResponseTime& step, const Premises& premises) {
  constexpr Scope scope{fixed_priorities,
                        {Feature::late_deadline, Feature::jitter, Feature::periodic, Feature::free_ties}};
  const Given& given = premises.within(scope);
  const std::vector<Task> tasks = tasks_on_one_processor(given.problem, step.any_tick);
  for (std::size_t task = 0; task < tasks.size(); ++task) check_task(tasks, task, given);
  return none_fails(given.problem, {step.any_tick, false});
}

}  // namespace schedcheck::proof
