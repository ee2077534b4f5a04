#include "support/inequality_steps.hpp"

#include <cmath>
#include <numeric>

#include "checkers/proof/free_time/blocking.hpp"
#include "checkers/proof/free_time/busy_work.hpp"
#include "checkers/proof/free_time/window.hpp"
#include "model/arithmetic.hpp"
#include "support/inequality_trial.hpp"
#include "support/observed_run.hpp"

namespace schedcheck::test {
namespace {

using namespace free_time;

class Step {
 public:
  explicit Step(const Trial& trial)
      : trial_(trial),
        scale_(trial.scale),
        run_(trial.set, scale_, run_of(trial), trial.victim, trial.rules),
        system_(run_.system()),
        window_(system_),
        origin_(run_.origin) {}

  // Nothing if the inequality says nothing about this run.
  std::optional<Ticks> surplus() {
    if (run_.has_miss()) return std::nullopt;
    if (trial_.inequality == Inequality::blocking) return blocking_surplus();
    if (!(system_.by_priority() ? suppose_by_priority() : suppose_by_deadline())) return std::nullopt;
    if (system_.by_priority() && !bounds_busy_work()) return -1;
    if (trial_.inequality == Inequality::plain) return window_.plain_surplus(true_cases());
    for (std::size_t task = 0; task < system_.rivals_of(trial_.victim); ++task) {
      if ((trial_.aside >> task & 1) != 0) aside_.push_back(task);
    }
    if (!window_.set_aside(aside_)) return std::nullopt;
    const Ticks reach = trial_.inequality == Inequality::last_step ? 0 : trial_.reach;
    const Ticks idle = idle_within(reach);
    if (trial_.inequality == Inequality::first_entry) return window_.first_entry_surplus(reach) + idle;
    const std::vector<IdleEntry> past = true_table(reach, idle);
    if (past.empty()) return std::nullopt;
    if (trial_.inequality == Inequality::last_step) return window_.last_step_surplus(past);
    if (!bounds_each_term(reach, past.back().reach)) return -1;
    if (idle == 0 && window_.forces_idle_time(reach, past)) return -1;
    window_.begin_entry(reach, past);
    return window_.entry_surplus(idle);
  }

 private:
  // The longest delay that is less than this wait.
  [[nodiscard]] Ticks just_below(Ticks wait) const { return divide_up(wait, scale_) - 1; }

  bool suppose_by_deadline() {
    const Ticks work = std::min(trial_.work, run_.job * system_.tasks[trial_.victim].wcet);
    Ticks wait = 0;
    for (Ticks time = origin_; time < run_.finish && time - origin_ - wait < work * scale_; ++time)
      wait += run_.runs(trial_.victim, time) ? 0 : 1;
    milestone_ = {work, just_below(wait)};
    return wait > 0 && window_.suppose(trial_.victim, milestone_, run_.job, known_);
  }

  // The window starts with a busy stretch, and has less free time than the milestone's work.
  bool suppose_by_priority() {
    const Ticks end = origin_ + after_the_victim * scale_;
    while (origin_ < end && !run_.is_busy(origin_)) ++origin_;
    if (origin_ == end) return false;
    while (run_.is_busy(origin_ - 1)) --origin_;
    Ticks free = 0;
    for (Ticks time = 0; time < trial_.work * scale_; ++time) free += run_.is_busy(origin_ + time) ? 0 : 1;
    known_ = run_.table_of_free_time(trial_.work + longest_trial_period);
    const Ticks work = free / scale_ + 1;
    milestone_ = {work, trial_.work - work};
    return window_.suppose(trial_.victim, milestone_, 1, known_);
  }

  template <class Holds>
  [[nodiscard]] static Ticks steps_where(Ticks from, Ticks to, const Holds& holds) {
    Ticks steps = 0;
    for (Ticks time = from; time < to; ++time) steps += holds(time) ? 1 : 0;
    return steps;
  }

  // In a sum, the slack of one task hides a fault in another's term. So these two test each term alone.
  [[nodiscard]] bool bounds_busy_work() const {
    const Ticks end = origin_ + (milestone_.work + milestone_.delay) * scale_;
    for (std::size_t task = 0; task < trial_.victim; ++task) {
      const Workload work = busy_workload(system_.tasks[task], milestone_, known_, system_.rules);
      const Ticks bound = run_.has_rival_pending(task, origin_ - 1) ? work.most() : work.fresh;
      if (steps_where(origin_, end, [&](Ticks time) { return run_.runs(task, time) && run_.is_busy(time); }) >
          bound * scale_)
        return false;
    }
    return true;
  }

  [[nodiscard]] bool bounds_each_term(Ticks reach, Ticks reach_before) const {
    const Ticks start = origin_ - reach * scale_;
    const Ticks end = origin_ + (milestone_.work + milestone_.delay) * scale_;
    const Ticks picked = milestone_.delay + system_.rules.tick;
    Ticks last_idle = start - 1;
    while (run_.idle_time(last_idle, last_idle + 1, aside_) == 0) --last_idle;
    for (std::size_t task = 0; task < system_.rivals_of(trial_.victim); ++task) {
      if (std::ranges::count(aside_, task) > 0) continue;
      const auto runs = [&](Ticks time) {
        return run_.runs(task, time) && run_.has_rival_pending(task, time);
      };
      const auto waits = [&](Ticks time) {
        return !run_.runs(task, time) && run_.has_rival_pending(task, time);
      };
      const Ticks in_wait = steps_where(origin_, end, [&](Ticks time) {
        return runs(time) && (system_.by_priority() ? run_.is_busy(time)
                                                    : time < run_.finish && !run_.runs(trial_.victim, time));
      });
      const Ticks term = steps_where(start, origin_, runs) + std::min(in_wait, picked * scale_);
      const Workload work = window_.work_from(task, -reach, picked, system_.rules.tick - reach_before);
      const auto& [later_work, age, is_latest] = work.placing;
      const Rival& rival = system_.tasks[task];
      // The carrying value is that of a job which has waited all that its profile allows.
      if (age > 0 &&
          work.carrying > std::max(work.fresh, later_work + rival.wcet - rival.profile.run_by(age)))
        return false;
      if (term <= work.fresh * scale_) continue;
      const Ticks constant = (later_work + rival.wcet - age) * scale_;
      if (!run_.has_rival_pending(task, last_idle) || term > work.carrying * scale_ ||
          (age > 0 && term > constant + steps_where(start - age * scale_, start, waits)))
        return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<Carries> true_cases() const {
    std::vector<Carries> cases;
    for (std::size_t task = 0; system_.by_priority() && task < trial_.victim; ++task) {
      const Carries truth = run_.has_rival_pending(task, origin_ - 1) ? Carries::yes : Carries::no;
      cases.push_back((trial_.known_cases >> task & 1) != 0 ? truth : Carries::perhaps);
    }
    return cases;
  }

  // Rounded up.
  [[nodiscard]] Ticks idle_within(Ticks reach) const {
    return divide_up(run_.idle_time(origin_ - reach * scale_, origin_, aside_), scale_);
  }

  // Each entry is as large as is true, and none is less than `least_idle`.
  [[nodiscard]] std::vector<IdleEntry> true_table(Ticks beyond, Ticks least_idle) const {
    std::vector<IdleEntry> past;
    for (Ticks reach = before_the_victim; reach > beyond; --reach) {
      if ((trial_.table >> reach & 1) == 0) continue;
      if (const Ticks idle = idle_within(reach) - 1; idle >= least_idle) past.push_back({reach, idle});
    }
    return past;
  }

  [[nodiscard]] std::optional<Ticks> blocking_surplus() const {
    const Ticks start = run_.finish - system_.tasks[trial_.victim].wcet * scale_;
    if (run_.job > 1 || start <= origin_) return std::nullopt;
    if (trial_.known_cases % 4 == 0) return wait_surplus(system_, trial_.victim, just_below(start - origin_));
    Ticks from = origin_;
    while (run_.is_blocking(from - 1)) --from;
    const Ticks farthest = trial_.aside % 4 == 1 ? never : divide_up(origin_ - from, scale_);
    return stretch_surplus(system_, trial_.victim, (origin_ - from) / scale_, farthest,
                           just_below(start - from));
  }

  const Trial& trial_;
  Ticks scale_;
  ObservedRun run_;
  const System& system_;
  Window window_;
  Ticks origin_;
  Milestone milestone_{};
  Profile known_;
  std::vector<std::size_t> aside_;
};

}  // namespace

Tightest anneal_towards_a_violation(Inequality inequality, Random& random, int moves) {
  Trial trial = draw_trial(inequality, random);
  const bool is_plain = random.one_in(2);
  // A short wait is the easiest to make tight, and shows least. So heat keeps the walk moving along the
  // boundary.
  const double heat = 0.2 + 0.6 * random.fraction();
  Tightest tightest{never, ""};
  for (Ticks surplus = never; moves-- > 0 && tightest.surplus >= 0;) {
    Trial other = trial;
    for (Ticks changes = random.between(1, 2); changes > 0; --changes) change(other, is_plain, random);
    const Ticks found = Step(other).surplus().value_or(never);
    if (found > surplus && random.fraction() > std::exp(static_cast<double>(surplus - found) / heat))
      continue;
    trial = std::move(other);
    surplus = found;
    if (found < tightest.surplus) tightest = {found, found < 0 ? describe(trial) : ""};
  }
  return tightest;
}

}  // namespace schedcheck::test
