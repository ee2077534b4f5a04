#include "support/observed_run.hpp"

#include "checkers/simulator.hpp"
#include "model/coarsening.hpp"

namespace schedcheck::test {
namespace {

// With its tasks in the order given, whatever its ties.
Problem in_order(TaskSet set) {
  set.ties = TieBreak::file;
  return Problem(set);
}

}  // namespace

ObservedRun::ObservedRun(const TaskSet& set, Ticks scale, const Run& run, std::size_t victim,
                         const free_time::Rules& rules)
    : scale_(scale),
      victim_(victim),
      free_ties_(set.ties == TieBreak::any),
      system_(in_order(set), 1, rules) {
  // Off the tick, a proof by deadline or laxity claims to hold for any ties without being told of them.
  system_.free_ties = free_ties_ && (rules.tick > 0 || system_.guarantees.job_order == JobOrder::by_task);
  const TaskSet fine = subdivided(set, scale);
  std::vector<Slice> slices;
  const std::vector<Ticks> ends =
      simulate(fine, run, {.on_slice = [&](const Slice& slice) { slices.push_back(slice); }});
  steps_ = std::ranges::max(ends);
  slots_.resize(set.tasks.size() * steps_);
  for (const auto& [index, start, end] : slices) {
    const Release& release = run.releases[index];
    const Task& task = fine.tasks[release.task];
    has_miss_ = has_miss_ || end > release.time + task.deadline;
    for (Ticks time = start; time < end; ++time) slots_[release.task * steps_ + time].runs = true;
    // Under EDZL, the tasks that are ever promoted count as open. Every job takes its wcet there.
    system_.tasks[release.task].open |= end == release.time + task.deadline;
  }
  find_backlog(fine, run, ends);
  for (std::size_t task = 0; task < set.tasks.size(); ++task) {
    free_time::Rival& rival = system_.tasks[task];
    std::vector<Ticks> waits(rival.wcet);  // by the units of work done
    Ticks free_from = 0;
    for (std::size_t index = 0; index < ends.size(); ++index) {
      const Release& release = run.releases[index];
      if (release.task != task) continue;
      // The victim conforms to nothing, as it is the job that breaks its claim.
      const bool is_victim = task == victim && ends[index] == finish;
      follow(fine.tasks[task], release, free_from, ends[index], is_victim ? nullptr : &waits);
      free_from = ends[index];
    }
    rival.profile = {};
    for (Ticks done = 0, wait = 0; done < rival.wcet; ++done) {
      wait = std::max(wait, divide_up(waits[done], scale));
      rival.profile.add({done + 1, wait});
      rival.response = rival.wcet + wait;
    }
  }
}

void ObservedRun::find_backlog(const TaskSet& fine, const Run& run, const std::vector<Ticks>& ends) {
  const Task& own = fine.tasks[victim_];
  for (std::size_t index = 0; index < ends.size(); ++index) {
    if (run.releases[index].task != victim_) continue;
    const Ticks release = run.releases[index].time + own.jitter;
    job = finish > release ? job + 1 : 1;
    origin = release - (job - 1) * own.period;
    finish = ends[index];
    level_ = run.releases[index].time + own.deadline;
  }
}

bool ObservedRun::is_rival(const Task& task, const Release& release, Ticks left, Ticks time) const {
  const Guarantees& scheduler = system_.guarantees;
  if (release.task == victim_) return !system_.by_priority();
  if (scheduler.job_order == JobOrder::by_task) return !system_.is_below(release.task, victim_);
  const Ticks due = release.time + task.deadline;
  if (scheduler.laxity_rule == LaxityRule::least_first) return due - left < level_;
  if (scheduler.laxity_rule == LaxityRule::zero_first && due - left <= time) return true;
  return due < level_ || (due == level_ && (free_ties_ || release.task < victim_));
}

// The job is its task's oldest from `from` on.
void ObservedRun::follow(const Task& task, const Release& release, Ticks from, Ticks to,
                         std::vector<Ticks>* waits) {
  Ticks done = 0;
  for (Ticks time = std::max(from, release.time + release.held); time < to; ++time) {
    Slot& own = slots_[release.task * steps_ + time];
    own.is_rival = is_rival(task, release, task.wcet - done, time);
    if (waits != nullptr)
      (*waits)[done / scale_] = std::max((*waits)[done / scale_], time - release.time - task.jitter - done);
    done += own.runs ? 1 : 0;
  }
}

bool ObservedRun::is_busy(Ticks time) const {
  Ticks pending = 0;
  for (std::size_t task = 0; task < system_.tasks.size(); ++task)
    pending += has_rival_pending(task, time) ? 1 : 0;
  return pending >= system_.processors;
}

bool ObservedRun::is_blocking(Ticks time) const {
  for (std::size_t task = 0; task < system_.tasks.size(); ++task) {
    if (has_rival_pending(task, time) && !runs(task, time)) return true;
  }
  return is_busy(time);
}

Ticks ObservedRun::idle_time(Ticks from, Ticks to, const std::vector<std::size_t>& aside) const {
  Ticks idle = 0;
  for (Ticks time = from; time < to; ++time) {
    Ticks unused = system_.processors - std::ssize(aside);
    for (std::size_t task = 0; task < system_.tasks.size(); ++task)
      unused -=
          runs(task, time) && has_rival_pending(task, time) && std::ranges::count(aside, task) == 0 ? 1 : 0;
    idle += std::max<Ticks>(0, unused);
  }
  return idle;
}

free_time::Profile ObservedRun::table_of_free_time(Ticks longest) const {
  std::vector<Ticks> busy_by{0};
  for (Ticks time = 0; time < steps_; ++time) busy_by.push_back(busy_by.back() + (is_busy(time) ? 1 : 0));
  free_time::Profile table;
  for (Ticks length = 1; length <= longest; ++length) {
    Ticks most_busy = 0;
    for (Ticks from = 0; from < steps_; ++from)
      most_busy = std::max(most_busy, busy_by[std::min(steps_, from + length * scale_)] - busy_by[from]);
    if (const Ticks busy = divide_up(most_busy, scale_); busy < length) table.add({length - busy, busy});
  }
  return table;
}

}  // namespace schedcheck::test
