// Lemma. Take periodic tasks with no jitter that are predictable, and the run in which every job
// takes C. If at two instants each task's oldest unfinished job arrives as long before or after, and has as
// much left, the run repeats from there. If no job has failed by then, none ever does; nor, by
// predictability, when jobs take less, at any tick. If no tie decided who ran, every way to break ties gives
// this same run.
#include <bit>

#include "checkers/proof/lemma.hpp"
#include "model/dispatch.hpp"

namespace schedcheck::proof {
namespace {

struct OldestJob {
  Ticks age;  // negative until it arrives
  Ticks left;
  bool operator==(const OldestJob&) const = default;
};

// Runs for `time`, from event to event. Returns whether a tie decided who ran.
bool run_for(Ticks time, std::vector<OldestJob>& jobs, const Given& given) {
  const Problem& problem = given.problem;
  const Dispatcher dispatcher(problem.set);
  bool tie_decided = false;
  std::vector<ReadyJob> ready;
  while (time > 0) {
    given.meter.count(jobs.size());
    Ticks step = time;
    ready.clear();
    for (std::size_t task = 0; task < jobs.size(); ++task) {
      const auto [age, left] = jobs[task];
      require(age + left <= problem.task(task).deadline, "a job of the periodic run misses its deadline");
      if (age < 0) step = std::min(step, -age);
      if (age >= 0) ready.push_back({task, age, left});
    }
    tie_decided = dispatcher.dispatch(ready) || tie_decided;
    step = std::min(step, dispatcher.stands_for(ready));
    std::erase_if(ready, [](const ReadyJob& job) { return !job.runs; });
    for (const ReadyJob& running : ready) step = std::min(step, running.remaining);
    for (OldestJob& job : jobs) job.age += step;
    for (const ReadyJob& running : ready) {
      const Task& task = problem.task(running.task);
      OldestJob& job = jobs[running.task];
      job.left -= step;
      if (job.left == 0) job = {job.age - task.period, task.wcet};
    }
    time -= step;
  }
  return tie_decided;
}

}  // namespace

Shown check(const RepeatingRun& /*step*/, const Premises& premises) {
  constexpr Scope scope{preemptive_in_fixed_order,
                        {Feature::late_deadline, Feature::periodic, Feature::free_ties}};
  const Given& given = premises.within(scope);
  const Problem& problem = given.problem;
  const Ticks cycle = hyperperiod(problem.set.tasks);
  require(problem.periodic() && cycle < never, "one run does not stand for all");
  std::vector<OldestJob> jobs;
  Ticks last_offset = 0;
  for (const Task& task : problem.set.tasks) {
    jobs.push_back({-task.offset, task.wcet});
    last_offset = std::max(last_offset, task.offset);
  }
  bool tie_decided = run_for(last_offset, jobs, given);
  // There are only so many states in which no job has failed, so one must come back.
  std::vector<OldestJob> kept;
  for (std::uint64_t cycles = 1; jobs != kept; ++cycles) {
    if (std::has_single_bit(cycles)) kept = jobs;
    tie_decided = run_for(cycle, jobs, given) || tie_decided;
  }
  require(!tie_decided || !problem.free_ties(), "a tie decides who runs");
  return none_fails(problem, {true, !tie_decided});
}

}  // namespace schedcheck::proof
