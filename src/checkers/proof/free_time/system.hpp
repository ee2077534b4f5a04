// The tasks as a proof's claims describe them.
//
// A run *conforms* if no job waits longer than its task's claims allow, with those that end a backlog. Each
// then keeps to the profile and the response below. Every inequality in this folder is about conforming runs,
// and allows a job to vanish at any time.
//
// A job's *release* is the end of its jitter, and all its times count from there. It is pending once it and
// its task's earlier jobs are ready, which may be up to `early` before.
#pragma once

#include "checkers/proof/free_time/profile.hpp"
#include "checkers/proof/free_time/proof.hpp"
#include "model/problem.hpp"

namespace schedcheck::free_time {

struct Rival {
  Ticks wcet;
  Ticks deadline;
  Ticks period;
  Ticks allowed;
  Ticks early = 0;
  std::int64_t level = 0;  // of a fixed priority
  Ticks response = wcet;
  bool open = false;     // the claims do not show it safe, so its response is all that is allowed
  Profile profile = {};  // of use only if jobs do not queue

  [[nodiscard]] bool queues() const { return response > period; }
};

class System {
 public:
  // At first no job ever waits.
  System(const Problem& problem, Ticks parts, const Rules& own_rules);

  // Gives the task the profile and response that its claims add up to, true or not.
  void believe(std::size_t task, const std::vector<Claim>& claims);

  // Under preemptive fixed priority with no free ties, later tasks do not count, and nor does the victim's
  // own.
  [[nodiscard]] bool by_priority() const {
    return guarantees.preemptive && guarantees.job_order == JobOrder::by_task && !free_ties;
  }
  // Under any fixed priority: whether the task's jobs always rank below the victim's.
  [[nodiscard]] bool is_below(std::size_t task, std::size_t victim) const {
    return free_ties ? tasks[task].level > tasks[victim].level : task > victim;
  }
  [[nodiscard]] std::size_t rivals_of(std::size_t victim) const {
    return by_priority() ? victim : tasks.size();
  }

  // Whether sums over the tasks, of three times up to this long, are sure to fit.
  [[nodiscard]] bool can_sum(Ticks length) const;

  std::vector<Rival> tasks;
  Ticks processors;
  Guarantees guarantees;
  bool free_ties;
  Rules rules;
};

// The surplus of an inequality for a time that is any amount above `time`. Our bounds hold even with each
// task's work in a run rounded up to a whole number. The run's surplus is then linear from `time` to time +
// 1, so one of 0 is ruled out if it falls.
template <class SurplusAt>
Ticks just_above(Ticks time, const Rules& rules, const SurplusAt& surplus_at) {
  const Ticks surplus = surplus_at(time + rules.tick);
  return surplus == 0 && rules.tick == 0 && surplus_at(time + 1) < 0 ? -1 : surplus;
}

}  // namespace schedcheck::free_time
