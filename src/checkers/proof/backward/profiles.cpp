// Lemma (profiles). A task's *profile* gives the most that its job has left at each age. Suppose that all the
// profiles have held so far. If a job had run e by age x - 1, and cannot have waited x - e by age x, it has
// then run e + 1. The busy window of a job is one for its whole life, so this can be followed for each apart.
// Until it fails, a job also has no more left than its deadline, or a known response, leaves time for. If all
// that keeps within the profiles, there is no first instant at which one is broken: the debt lemmas read them
// only in the past.
//
// A task that needs its deadline for this at no age is never the first to fail. For the others, see
// closure.hpp.
#include "checkers/proof/backward/closure.hpp"

namespace schedcheck::proof {
namespace {

ProfiledTask read_task(const Task& task, const Table& profile) {
  require(task.period <= longest_period, "a period is too long for the backward search");
  ProfiledTask own{static_cast<int>(task.wcet), static_cast<int>(task.deadline),
                   static_cast<int>(task.period)};
  own.profile = {own.wcet};
  profile.for_each(1, [&](Row left) {
    const Ticks fall = own.profile.back() - left[0];
    require((fall == 0 || fall == 1) && left[0] > 0 && std::ssize(own.profile) < own.deadline,
            "a profile has no shape that a job can have");
    own.profile.push_back(static_cast<int>(left[0]));
  });
  require(own.profile.back() == 1, "a profile ends before its job does");
  own.oldest.resize(own.wcet + 1);
  for (int age = 0; age < std::ssize(own.profile); ++age) own.oldest[own.profile[age]] = age;
  return own;
}

std::optional<int> confirm_stretch(const ProfiledSet& set, int task, std::optional<Ticks> claimed) {
  if (!claimed) return std::nullopt;
  require(!set.free_ties && *claimed >= 0 && *claimed <= longest_busy_stretch &&
              !Debt(set).allows_stretch(task, static_cast<int>(*claimed) + 1),
          "the processors may be busy for longer than is claimed");
  return static_cast<int>(*claimed);
}

class Progress {
 public:
  Progress(const ProfiledSet& set, int task, std::optional<int> busy_stretch)
      : task_(task),
        debt_(set),
        nothing_(set.size()),
        by_window_(set.by_deadline ? busy_stretch.value_or(-1) + 1 : 0) {}

  // The least that the job has run at this age, if it had run so much a tick before.
  int least_run(int age, int run, const Meter& meter) {
    meter.count(nothing_.size() * (by_window_.size() + 1));
    if (!debt_.suppose(nothing_, task_, age, age - run)) ++run;
    for (int extension = 0; extension < std::ssize(by_window_); ++extension) {
      int& own = by_window_[extension] = std::max(by_window_[extension], run);
      if (own < age && !debt_.allows_window(extension, age - own)) ++own;
    }
    return by_window_.empty() ? run : *std::min_element(by_window_.begin(), by_window_.end());
  }

 private:
  int task_;
  Debt debt_;
  Demand nothing_;
  std::vector<int> by_window_;
};

void confirm_profile(const ProfiledSet& set, std::optional<int> busy_stretch, Victim& victim,
                     const Given& given) {
  const ProfiledTask& own = set.tasks[victim.task];
  const std::optional<Ticks> response = given.responses[victim.task];
  Progress progress(set, victim.task, busy_stretch);
  for (int age = 1, left = own.wcet; left > 0; ++age) {
    left = victim.free_ticks ? std::min(left, own.wcet - victim.free_ticks->in(age))
                             : own.wcet - progress.least_run(age, own.wcet - left, given.meter);
    if (response) left = std::min(left, static_cast<int>(*response) - age);
    if (left > own.deadline - age) victim.failing_ages.push_back(age);
    left = std::min(left, own.deadline - age);
    require(left <= own.most_left(age), "a job may have more left than its profile says");
  }
}

}  // namespace

Shown check(const ClosedDemands& step, const Premises& premises) {
  constexpr Scope scope{.schedulers = preemptive_in_fixed_order,
                        .features = {Feature::periodic, Feature::free_ties},
                        .most_tasks = most_tasks,
                        .takes_equal_priorities = false};
  const Given& given = premises.within(scope);
  const Problem& problem = given.problem;
  require(step.tasks.size() == problem.size(), "it is for another number of tasks");
  ProfiledSet set{{},
                  static_cast<int>(std::min(problem.processors(), problem.size())),
                  problem.by_deadline(),
                  problem.free_ties()};
  for (std::size_t task = 0; task < problem.size(); ++task)
    set.tasks.push_back(read_task(problem.task(task), step.tasks[task].profile));
  std::vector<std::optional<int>> stretches(problem.size());
  for (int task = 0; task < set.size(); ++task)
    stretches[task] = confirm_stretch(set, task, step.tasks[task].busy_stretch);
  Shown shown{{}, Responses(problem.size())};
  for (int task = 0; task < set.size(); ++task) {
    const TaskPast& past = step.tasks[task];
    Victim victim{task, {}};
    require(!past.free_ticks || !set.by_deadline, "free ticks are counted only under fixed priority");
    if (past.free_ticks) victim.free_ticks.emplace(set, task, *past.free_ticks, step.waste, given.meter);
    confirm_profile(set, stretches[task], victim, given);
    if (!past.idle_tables.empty()) victim.past.emplace(set, task, past.idle_tables, given);
    if (past.demands) check_closure(set, stretches, victim, *past.demands, given.meter);
    if (past.demands || victim.failing_ages.empty())
      shown.responses[task] = std::ssize(set.tasks[task].profile);
  }
  return shown;
}

}  // namespace schedcheck::proof
