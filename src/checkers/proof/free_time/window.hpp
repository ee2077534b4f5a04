// The work inequality, for a preemptive scheduler. Each form has a section of
// docs/soundness/free-time-bound.md.
//
// The victim is released at 0. If its milestone is false, it waits for more than `delay` within
// [0, work + delay], and m rivals run whenever it does. Pick just over `delay` of that waiting. From any
// start -g to 0 the rivals fill all but the idle time too, and none runs on two processors. So
//
//   the sum over the tasks of min(their work, g + their work in what was picked) >= m (g + delay) - idle.
//
// Invariant: a negative surplus shows that this fails, in every conforming run that the arguments describe.
#pragma once

#include "checkers/proof/free_time/carry_in.hpp"
#include "checkers/proof/free_time/rivals.hpp"

namespace schedcheck::free_time {

enum class Carries { perhaps, yes, no };

class Window {
 public:
  explicit Window(const System& system) : system_(system), rivals_(system) {}

  // Assumes from now on that the milestone is false. `known` holds the victim's milestones that are already
  // confirmed. Returns false if the numbers are too large.
  bool suppose(std::size_t victim, Milestone milestone, Ticks job, const Profile& known);

  // Counts these tasks, until the next supposition, as running throughout the past. The idle time and the
  // busy stretches below are then those of the others, on as many processors fewer. Returns false if no
  // processor is left, or a task is named twice.
  bool set_aside(std::span<const std::size_t> tasks);

  // "The plain inequality", which needs no table. Under fixed priority, `carries` may say by task who carries
  // in.
  Ticks plain_surplus(std::span<const Carries> carries = {});
  // After that, under fixed priority: the task, of those left open, whose carried job counts for most.
  [[nodiscard]] std::optional<std::size_t> main_carrier() const;

  // "Two bounds on one term": the task's work from `start` to 0, and in so much of the victim's wait.
  [[nodiscard]] Workload work_from(std::size_t task, Ticks start, Ticks picked,
                                   std::optional<Ticks> stretch_from) const;

  // "The first entry": any idle time in the last `reach` that is below this surplus's negation is ruled out.
  [[nodiscard]] Ticks first_entry_surplus(Ticks reach) const;

  // "A later entry", after those of `past`: a negative surplus rules out that the idle time is at most
  // `idle`.
  void begin_entry(Ticks reach, std::span<const IdleEntry> past) { begin_entry(reach, past, wait()); }
  [[nodiscard]] Ticks entry_surplus(Ticks idle) const {
    return fresh_surplus_ + idle + carry_in_.most_gain(idle);
  }
  // The same for an idle time of 0, with the rule for equality. It ends the entry that was begun.
  bool forces_idle_time(Ticks reach, std::span<const IdleEntry> past);

  // "The last step", after a table that is not empty.
  Ticks last_step_surplus(std::span<const IdleEntry> past);

  [[nodiscard]] std::size_t carry_in_steps() const { return carry_in_.steps(); }

 private:
  [[nodiscard]] Ticks length() const { return milestone_.work + milestone_.delay; }
  [[nodiscard]] Ticks wait() const { return milestone_.delay + system_.rules.tick; }
  [[nodiscard]] Ticks in_wait(std::size_t task, Ticks picked) const {
    return std::min(picked, in_window_[task].most());
  }
  [[nodiscard]] Workload last_step_work(std::size_t task, Ticks lead) const;
  void begin_entry(Ticks reach, std::span<const IdleEntry> past, Ticks picked);
  Ticks surplus_by_cases(Ticks picked, std::span<const Carries> carries);

  // The sum: each task adds its fresh work, and offers what a carried job would add to that.
  void begin_sum(Ticks time_to_fill);
  void add(std::size_t task, const Workload& work, Ticks cap);

  const System& system_;
  Rivals rivals_;
  std::size_t victim_ = 0;
  Milestone milestone_{};
  std::vector<Workload> in_window_;  // by task, from 0 on; under fixed priority, in busy time only
  std::vector<bool> aside_;
  Ticks processors_left_ = 0;
  Ticks fresh_surplus_ = 0;
  std::vector<Carrier> candidates_;
  CarryIn carry_in_;
};

}  // namespace schedcheck::free_time
