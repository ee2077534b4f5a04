#include "checkers/simulator.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "model/dispatch.hpp"

namespace schedcheck {
namespace {

class Simulator {
 public:
  Simulator(const TaskSet& set, const Run& run, const Simulation& how)
      : set_(set),
        releases_(run.releases),
        ties_(run.ties),
        how_(how),
        dispatcher_(set),
        queues_(set.tasks.size()),
        successor_(releases_.size()),
        finish_(releases_.size(), never) {
    for (std::size_t job = releases_.size(); job-- > 0;)
      successor_[job] = std::exchange(queues_[releases_[job].task].oldest, job);
  }

  std::vector<Ticks> run() && {
    while (now_ < how_.until && (arrived_ < releases_.size() || !held_.empty() || !ready_.empty())) {
      if (steps_++ == how_.most_steps) break;
      if (how_.on_step) how_.on_step(held_.size() + ready_.size() + 1);
      take_events();
      if (how_.stop_at_miss && next_deadline() <= now_) break;
      dispatcher_.dispatch(ready_);
      execute(next_event() - now_);
    }
    return std::move(finish_);
  }

 private:
  struct Queue {
    std::size_t oldest = 0;  // the task's first job that is not finished
    std::size_t pending = 0;
  };

  [[nodiscard]] const Release& oldest(std::size_t task) const { return releases_[queues_[task].oldest]; }
  [[nodiscard]] Ticks ready_at(std::size_t task) const { return oldest(task).time + oldest(task).held; }
  [[nodiscard]] Ticks time_to_finish(const ReadyJob& job) const {
    return oldest(job.task).execution - (set_.tasks[job.task].wcet - job.remaining);
  }

  void take_events() {
    for (; arrived_ < releases_.size() && releases_[arrived_].time <= now_; ++arrived_) {
      if (queues_[releases_[arrived_].task].pending++ == 0) held_.push_back(releases_[arrived_].task);
    }
    std::erase_if(held_, [&](std::size_t task) {
      if (ready_at(task) > now_) return false;
      ready_.push_back({task, now_ - oldest(task).time, set_.tasks[task].wcet});
      return true;
    });
    for (; tie_changes_ < ties_.size() && ties_[tie_changes_].time <= now_; ++tie_changes_)
      dispatcher_.break_ties_by(ties_[tie_changes_].order);
  }

  [[nodiscard]] Ticks next_deadline() const {
    Ticks next = never;
    for (const std::size_t task : held_) next = std::min(next, oldest(task).time + set_.tasks[task].deadline);
    for (const ReadyJob& job : ready_) next = std::min(next, now_ - job.age + set_.tasks[job.task].deadline);
    return next;
  }

  [[nodiscard]] Ticks next_event() const {
    Ticks next = now_ + std::min(how_.until - now_, dispatcher_.stands_for(ready_));
    if (arrived_ < releases_.size()) next = std::min(next, releases_[arrived_].time);
    if (tie_changes_ < ties_.size()) next = std::min(next, ties_[tie_changes_].time);
    if (how_.stop_at_miss) next = std::min(next, next_deadline());
    for (const std::size_t task : held_) next = std::min(next, ready_at(task));
    for (const ReadyJob& job : ready_) {
      if (job.runs) next = std::min(next, now_ + time_to_finish(job));
    }
    return next;
  }

  void execute(Ticks time) {
    for (auto job = ready_.end(); job != ready_.begin();) {
      (--job)->age += time;
      if (!job->runs) continue;
      Queue& queue = queues_[job->task];
      if (how_.on_slice) how_.on_slice({queue.oldest, now_, now_ + time});
      job->remaining -= time;
      if (time_to_finish(*job) > 0) continue;
      finish_[queue.oldest] = now_ + time;
      queue.oldest = successor_[queue.oldest];
      if (--queue.pending > 0) held_.push_back(job->task);
      job = ready_.erase(job);
    }
    now_ += time;
  }

  const TaskSet& set_;
  const std::vector<Release>& releases_;
  const std::vector<TieOrder>& ties_;
  const Simulation& how_;
  Dispatcher dispatcher_;
  std::vector<Queue> queues_;           // by task
  std::vector<std::size_t> successor_;  // by job: the same task's next job
  std::vector<Ticks> finish_;
  std::vector<std::size_t> held_;  // the tasks whose oldest job has arrived, and is not yet ready
  std::vector<ReadyJob> ready_;
  std::size_t arrived_ = 0;
  std::size_t tie_changes_ = 0;
  std::uint64_t steps_ = 0;
  Ticks now_ = 0;
};

}  // namespace

std::vector<Ticks> simulate(const TaskSet& set, const Run& run, const Simulation& how) {
  return Simulator(set, run, how).run();
}

std::optional<Miss> first_miss(const TaskSet& set, const Run& run, Simulation how) {
  assert(how.most_steps == Simulation().most_steps);  // a job that was cut off has not missed
  how.stop_at_miss = true;
  const std::vector<Ticks> finish = simulate(set, run, how);
  // The run stops at the first missed deadline, so no unfinished job has an earlier one.
  std::optional<Miss> first;
  for (std::size_t job = 0; job < finish.size(); ++job) {
    const Release& release = run.releases[job];
    const Ticks deadline = release.time + set.tasks[release.task].deadline;
    if (finish[job] > deadline && deadline <= how.until && (!first || deadline < first->deadline)) {
      first = Miss{release.task, release.time, deadline};
    }
  }
  return first;
}

bool has_failure(const Problem& problem, const Run& run, const Simulation& how) {
  const std::vector<Ticks> finish = simulate(problem.set, run, how);
  for (std::size_t job = 0; job < finish.size(); ++job) {
    const Ticks due = run.releases[job].time + problem.allowed[run.releases[job].task];
    if (due <= how.until && finish[job] > due) return true;
  }
  return false;
}

}  // namespace schedcheck
