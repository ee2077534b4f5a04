#include "support/inequality_trial.hpp"

#include "model/periodic_pattern.hpp"
#include "support/random_sets.hpp"

namespace schedcheck::test {
namespace {

void change_task(Task& task, bool is_plain, Random& random) {
  const std::array times{&Task::wcet, &Task::deadline, &Task::period, &Task::jitter};
  task.*times.at(random.below(is_plain ? 3 : 4)) += random.one_in(2) ? 1 : -1;
  task.period = std::clamp<Ticks>(task.period, 1, longest_trial_period);
  task.wcet = std::clamp<Ticks>(task.wcet, 1, task.period);
  task.jitter = std::clamp<Ticks>(task.jitter, 0, longest_trial_period);
  task.deadline = std::clamp(task.deadline, task.jitter + task.wcet, task.jitter + 2 * longest_trial_period);
}

}  // namespace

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
    move(pattern.anchor, -longest_trial_period * trial.scale, longest_trial_period * trial.scale);
  if (kind == 12 || kind == 13)
    move(pattern.gaps.at(random.below(pattern.gaps.size())), 0, before_the_victim * trial.scale);
  if (kind == 14)
    move(pattern.early.at(random.below(pattern.early.size())), 0, longest_trial_period * trial.scale);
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
    const Ticks period = random.between(2, longest_trial_period);
    set.tasks.push_back(
        {"", random.between(1, (period + 1) / 2), period + random.below(2) * longest_trial_period, period});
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

}  // namespace schedcheck::test
