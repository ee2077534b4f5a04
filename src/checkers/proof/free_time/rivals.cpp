#include "checkers/proof/free_time/rivals.hpp"

#include "model/arithmetic.hpp"

namespace schedcheck::free_time {

void Rivals::aim_at(std::size_t victim, Ticks job) {
  victim_ = victim;
  job_ = job;
  deadline_ = (job - 1) * system_.tasks[victim].period + system_.tasks[victim].deadline;
}

Rivals::Kind Rivals::kind_of(std::size_t task) const {
  const Guarantees& scheduler = system_.guarantees;
  if (task == victim_) return Kind::own_jobs;
  if (scheduler.job_order == JobOrder::by_task)
    return system_.is_below(task, victim_) ? Kind::none : Kind::every_job;
  if (scheduler.laxity_rule == LaxityRule::least_first) return Kind::urgent_work;
  return scheduler.laxity_rule == LaxityRule::zero_first && system_.tasks[task].open ? Kind::promotable
                                                                                     : Kind::due_in_time;
}

// A job may run up to `early` before its release, so it fits into a window that is that much longer.
Span Rivals::span_of(std::size_t task, Kind kind, Ticks start, Ticks end) const {
  const Rival& rival = system_.tasks[task];
  const Ticks last_due_in_time = deadline_ - rival.deadline;
  switch (kind) {
    case Kind::own_jobs:
      return {start, std::min<Ticks>(0, end) + rival.early,
              job_ == 1 && rival.early == 0 ? -rival.period : 0};
    case Kind::due_in_time: {
      // Only on the tick can an equal deadline be told from one that is just earlier.
      const bool loses_ties = task > victim_ && !system_.free_ties;
      return {start, end + rival.early, last_due_in_time - (loses_ties ? system_.rules.tick : 0)};
    }
    case Kind::urgent_work:
    case Kind::promotable:
      return {start, std::min(end + rival.early, last_due_in_time + rival.wcet), never};
    default:
      return {start, end + rival.early, never};
  }
}

Workload Rivals::work(std::size_t task, Ticks start, Ticks end, std::optional<Ticks> stretch_from) const {
  const Kind kind = kind_of(task);
  if (kind == Kind::none) return {0, 0};
  const Rival& rival = system_.tasks[task];
  const Span span = span_of(task, kind, start, end);
  const bool has_just_run = stretch_from == start && kind != Kind::promotable;
  Workload work = workload(rival, span, has_just_run ? system_.rules.tick : 0);
  if (stretch_from.value_or(start) < start && work.carrying > work.fresh)
    work.fresh = std::min(work.carrying, fresh_work(rival, {*stretch_from, span.end, span.last_release}));
  // A job that becomes a rival late is due after the victim. As C <= T, the task's next job is no rival at
  // all. So the task gives at most C, which `fresh` covers if a whole later job fits.
  if (kind == Kind::promotable && work.placing.later_work == 0) work.fresh = work.most();
  return work;
}

}  // namespace schedcheck::free_time
