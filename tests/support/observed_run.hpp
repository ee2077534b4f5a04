// One simulated run, in the terms of the free-time bound: the profiles that its jobs really keep to, and the
// time that is really idle or free. Times are in steps of the simulation, of which `scale` make up a unit of
// the bound.
#pragma once

#include "checkers/proof/free_time/system.hpp"

namespace schedcheck::test {

class ObservedRun {
 public:
  // The set is in units and in the order of its priorities, and the run is in steps and sorted. The victim is
  // its task's last job.
  ObservedRun(const TaskSet& set, Ticks scale, const Run& run, std::size_t victim,
              const free_time::Rules& rules);

  [[nodiscard]] bool has_miss() const { return has_miss_; }
  [[nodiscard]] const free_time::System& system() const { return system_; }

  // The victim's place in its backlog; time 0 of the claim about that; and when the victim ends.
  Ticks job = 1;
  Ticks origin = 0;
  Ticks finish = 0;

  [[nodiscard]] bool runs(std::size_t task, Ticks time) const { return slot(task, time).runs; }
  [[nodiscard]] bool has_rival_pending(std::size_t task, Ticks time) const {
    return slot(task, time).is_rival;
  }
  [[nodiscard]] bool is_busy(Ticks time) const;

  // Without preemption: a job of the victim's rank or above waits, or m of them run.
  [[nodiscard]] bool is_blocking(Ticks time) const;

  // What the rivals leave unused from `from` to `to`, apart from the tasks set aside and a processor for
  // each.
  [[nodiscard]] Ticks idle_time(Ticks from, Ticks to, const std::vector<std::size_t>& aside) const;

  // In units: the least free time in any stretch of each length, up to `longest`.
  [[nodiscard]] free_time::Profile table_of_free_time(Ticks longest) const;

 private:
  // Of a task's oldest job, in one step.
  struct Slot {
    bool runs = false;
    bool is_rival = false;
  };

  [[nodiscard]] Slot slot(std::size_t task, Ticks time) const {
    return time < 0 || time >= steps_ ? Slot() : slots_[task * steps_ + time];
  }
  void find_backlog(const TaskSet& fine, const Run& run, const std::vector<Ticks>& ends);
  [[nodiscard]] bool is_rival(const Task& task, const Release& release, Ticks left, Ticks time) const;
  void follow(const Task& task, const Release& release, Ticks from, Ticks to, std::vector<Ticks>* waits);

  Ticks scale_;
  std::size_t victim_;
  bool free_ties_;
  free_time::System system_;
  Ticks level_ = 0;  // the victim's deadline
  Ticks steps_ = 0;
  std::vector<Slot> slots_;
  bool has_miss_ = false;
};

}  // namespace schedcheck::test
