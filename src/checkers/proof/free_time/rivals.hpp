// Which of a task's jobs are the victim's rivals, and the most work that they do between two instants. See
// "Rivals" in docs/soundness/free-time-bound.md.
//
// Invariant: while the victim waits, m rivals run. Before its release, every rival ranks above all other
// jobs.
#pragma once

#include "checkers/proof/free_time/workload.hpp"

namespace schedcheck::free_time {

class Rivals {
 public:
  explicit Rivals(const System& system) : system_(system) {}

  // The victim is the job-th of its task's backlog, and time 0 is job - 1 periods before its release.
  void aim_at(std::size_t victim, Ticks job);
  [[nodiscard]] Ticks victims_deadline() const { return deadline_; }

  // If `stretch_from` is given, the busy stretch around the start began no earlier. `fresh` is then for a
  // task that had no rival pending just before that stretch.
  [[nodiscard]] Workload work(std::size_t task, Ticks start, Ticks end,
                              std::optional<Ticks> stretch_from = {}) const;

 private:
  enum class Kind {
    none,         // of a lower priority
    every_job,    // of a higher or equal one
    own_jobs,     // of the victim's task, until time 0: from then on its work is progress
    due_in_time,  // the jobs that are due no later than the victim
    urgent_work,  // under LLF: the part of each job that cannot be put off past the victim's deadline
    promotable,   // under EDZL, of an open task: the same, though a job may become a rival late in its life
  };

  [[nodiscard]] Kind kind_of(std::size_t task) const;
  [[nodiscard]] Span span_of(std::size_t task, Kind kind, Ticks start, Ticks end) const;

  const System& system_;
  std::size_t victim_ = 0;
  Ticks job_ = 1;
  Ticks deadline_ = 0;
};

}  // namespace schedcheck::free_time
