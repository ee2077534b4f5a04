#include "support/inequality_steps.hpp"

#include <cmath>
#include <numeric>

#include "checkers/proof/free_time/blocking.hpp"
#include "checkers/proof/free_time/window.hpp"
#include "model/periodic_pattern.hpp"
#include "support/observed_run.hpp"
#include "support/random_sets.hpp"

namespace schedcheck::test {
namespace {

using namespace free_time;

constexpr Ticks longest_period = 14;
constexpr Ticks before_the_victim = 24;  // in units
constexpr Ticks after_the_victim = 20;

// When a task's jobs arrive: one at `anchor`, and the others outward from it, each with a gap beyond the
// period.
struct Pattern {
  Ticks anchor = 0;
  std::array<Ticks, 6> gaps{};
  std::array<Ticks, 6> early{};  // how long before the end of its jitter each is ready
};

// All that is annealed. The victim arrives at 0.
struct Trial {
  Inequality inequality;
  TaskSet set;
  free_time::Rules rules;
  Ticks scale;
  std::size_t victim;
  std::vector<Pattern> patterns = {};
  Ticks work = 1;
  Ticks reach = 1;
  std::uint64_t table = 0;  // a bit for each reach that has an entry
  unsigned aside = 0;       // a bit for each task
  unsigned known_cases = 0;
};

Run run_of(const Trial& trial) {
  const Ticks start = before_the_victim * trial.scale;
  Run run;
  for (std::size_t index = 0; index < trial.patterns.size(); ++index) {
    const Task& task = trial.set.tasks[index];
    const Pattern& pattern = trial.patterns[index];
    const Ticks anchor = index == trial.victim ? 0 : pattern.anchor;
    const auto gene = [&](Ticks job) {
      return static_cast<std::size_t>((job + 60) % std::ssize(pattern.gaps));
    };
    const auto add = [&](Ticks job, Ticks time) {
      const Ticks held = std::max<Ticks>(0, task.jitter * trial.scale - pattern.early.at(gene(job)));
      run.releases.push_back({index, start + time, task.wcet * trial.scale, held});
    };
    const auto spacing = [&](Ticks job) { return task.period * trial.scale + pattern.gaps.at(gene(job)); };
    for (Ticks job = 0, time = anchor; time >= -start; time -= spacing(--job)) add(job, time);
    for (Ticks job = 1, time = anchor + spacing(0);
         index != trial.victim && time < after_the_victim * trial.scale; time += spacing(job++)) {
      if (time >= -start) add(job, time);
    }
  }
  sort_releases(run.releases);
  if (trial.set.ties == TieBreak::any) run.ties = {{0, all_but(trial.victim, trial.set.tasks.size())}};
  return run;
}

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
    return wait > 0 && window_.suppose(trial_.victim, {work, just_below(wait)}, run_.job, known_);
  }

  // The window starts with a busy stretch, and has less free time than the milestone's work.
  bool suppose_by_priority() {
    const Ticks end = origin_ + after_the_victim * scale_;
    while (origin_ < end && !run_.is_busy(origin_)) ++origin_;
    if (origin_ == end) return false;
    while (run_.is_busy(origin_ - 1)) --origin_;
    Ticks free = 0;
    for (Ticks time = 0; time < trial_.work * scale_; ++time) free += run_.is_busy(origin_ + time) ? 0 : 1;
    known_ = run_.table_of_free_time(trial_.work + longest_period);
    const Ticks work = free / scale_ + 1;
    return window_.suppose(trial_.victim, {work, trial_.work - work}, 1, known_);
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
  Profile known_;
  std::vector<std::size_t> aside_;
};

void change_task(Task& task, bool is_plain, Random& random) {
  const std::array times{&Task::wcet, &Task::deadline, &Task::period, &Task::jitter};
  task.*times.at(random.below(is_plain ? 3 : 4)) += random.one_in(2) ? 1 : -1;
  task.period = std::clamp<Ticks>(task.period, 1, longest_period);
  task.wcet = std::clamp<Ticks>(task.wcet, 1, task.period);
  task.jitter = std::clamp<Ticks>(task.jitter, 0, longest_period);
  task.deadline = std::clamp(task.deadline, task.jitter + task.wcet, task.jitter + 2 * longest_period);
}

void change(Trial& trial, bool is_plain, Random& random) {
  const std::size_t task = random.below(trial.patterns.size());
  Pattern& pattern = trial.patterns[task];
  const Ticks nudge = random.one_in(2) ? random.between(-1, 1) : random.between(-4, 4) * trial.scale;
  const auto move = [&](Ticks& number, Ticks least, Ticks most) {
    number = std::clamp(number + nudge, least, most);
  };
  const int kind = random.below(20);
  if (kind < 6) change_task(trial.set.tasks[task], is_plain, random);
  if (kind >= 5 && kind < 12)
    move(pattern.anchor, -longest_period * trial.scale, longest_period * trial.scale);
  if (kind == 12 || kind == 13)
    move(pattern.gaps.at(random.below(pattern.gaps.size())), 0, before_the_victim * trial.scale);
  if (kind == 14) move(pattern.early.at(random.below(pattern.early.size())), 0, longest_period * trial.scale);
  if (kind == 15) move(trial.work, 1, after_the_victim);
  if (kind == 16) move(trial.reach, 1, before_the_victim / 2);
  if (kind == 17) trial.table ^= std::uint64_t{1} << random.between(1, before_the_victim);
  if (kind == 18) trial.aside ^= 1U << task;
  if (kind == 19) trial.known_cases ^= 1U << task;
}

Trial draw_trial(Inequality inequality, Random& random) {
  const std::vector<std::string> names =
      inequality == Inequality::blocking ? std::vector<std::string>{"np-edf", "np-fp"}
                                         : std::vector<std::string>{"edf", "edf", "fp", "fp", "llf", "edzl"};
  const Ticks scale = random.between(1, 3);
  Trial trial{inequality,
              {{}, static_cast<int>(random.between(1, 4)), names[random.below(names.size())]},
              {.waste_samples = random.between(1, 8), .tick = scale == 1 ? 1 : 0},
              scale,
              0};
  TaskSet& set = trial.set;
  if (set.scheduler.ends_with("fp") ? random.one_in(4) : scale > 1 || random.one_in(3))
    set.ties = TieBreak::any;
  for (Ticks count = set.processors + random.between(1, 3); count > 0; --count) {
    const Ticks period = random.between(2, longest_period);
    set.tasks.push_back(
        {"", random.between(1, (period + 1) / 2), period + random.below(2) * longest_period, period});
    set.priorities.push_back(set.ties == TieBreak::any ? std::ssize(set.tasks) / 3 : std::ssize(set.tasks));
    trial.patterns.push_back({random.between(-2, 0)});
  }
  trial.victim = set.scheduler == "fp" ? set.tasks.size() - 1 : random.below(set.tasks.size());
  trial.work = random.between(1, after_the_victim);
  trial.reach = random.between(1, before_the_victim / 3);
  trial.table = random.one_in(2) ? ~std::uint64_t{0} : random.bits();
  return trial;
}

std::string describe(const Trial& trial) {
  std::string text = to_file_text(trial.set) + " in steps of 1/" + std::to_string(trial.scale) + ", victim " +
                     std::to_string(trial.victim) + ", jobs (task@arrival+held):";
  for (const Release& release : run_of(trial).releases)
    text += " " + std::to_string(release.task) + "@" + std::to_string(release.time) + "+" +
            std::to_string(release.held);
  return text;
}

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
