#include "checkers/proof/free_time/system.hpp"

#include "model/arithmetic.hpp"

namespace schedcheck::free_time {

// Processors beyond one for each task are never used.
System::System(const Problem& problem, Ticks parts, const Rules& own_rules)
    : processors(static_cast<Ticks>(std::min(problem.processors(), problem.size()))),
      guarantees(problem.guarantees()),
      free_ties(problem.free_ties()),
      rules(own_rules) {
  for (std::size_t index = 0; index < problem.size(); ++index) {
    const Task& task = problem.task(index);
    tasks.push_back({task.wcet * parts, (task.deadline - task.jitter) * parts, task.period * parts,
                     (problem.allowed[index] - task.jitter) * parts, task.jitter * parts,
                     problem.level(index)});
    tasks.back().profile.add({tasks.back().wcet, 0});
  }
}

// Number a task's jobs from the last time that it had none released and unfinished. Job h is released at
// least (h - 1) T after the first. If every job h is done within T of its release, there is no job h + 1.
void System::believe(std::size_t task, const std::vector<Claim>& claims) {
  constexpr Ticks most_jobs = 1024;
  Rival& own = tasks[task];
  const auto profile_of = [&](Ticks job) {
    Profile profile;
    for (const Claim& claim : claims) {
      if (claim.job == job) profile.add(claim.milestone);
    }
    return profile;
  };
  own.profile = profile_of(1);
  own.response = own.wcet;
  for (Ticks job = 1;; ++job) {
    const Ticks work = job * own.wcet;
    const auto delay =
        job == 1 || by_priority() ? own.profile.delay_until(work) : profile_of(job).delay_until(work);
    const Ticks response = delay && job <= most_jobs ? work + *delay - (job - 1) * own.period : never;
    own.open = response > own.allowed;
    own.response = std::max(own.response, std::min(response, own.allowed));
    if (own.open || response <= own.period) break;
  }
  own.profile.add({own.wcet, own.response - own.wcet});
}

bool System::can_sum(Ticks length) const {
  return length >= 0 &&
         length <= (latest_release >> fraction_bits(rules)) / static_cast<Ticks>(tasks.size() + 1);
}

}  // namespace schedcheck::free_time
