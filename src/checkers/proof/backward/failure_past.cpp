#include "checkers/proof/backward/failure_past.hpp"

#include <numeric>

#include "checkers/proof/free_time/confirm.hpp"

namespace schedcheck::proof {
namespace {

using free_time::Claim;

// Returns the shortest reach.
int confirm_tables(const ProfiledSet& set, int victim, const std::vector<Claim>& tables, const Given& given) {
  require(set.by_deadline && !set.free_ties, "a failure has a past only under EDF, with no free ties");
  free_time::System system(given.problem, 1, {.tick = 1});
  for (int task = 0; task < set.size(); ++task) {
    const ProfiledTask& own = set.tasks[task];
    std::vector<Claim> profile;
    for (int left = own.wcet; left > 0; --left)
      profile.push_back({{own.wcet - left + 1, own.oldest[left] - (own.wcet - left)}});
    given.meter.count(profile.size());
    system.believe(task, profile);
  }
  Ticks shortest = never;
  for (const Claim& table : tables) {
    const ProfiledTask& own = set.tasks[victim];
    const Claim failure{{own.wcet, own.deadline - own.wcet}, 1, table.past, table.set_aside};
    require(confirm_past(system, victim, failure, given.meter.count), "a table of idle time does not follow");
    shortest = std::min(shortest, table.past.back().reach);
  }
  require(shortest <= longest_busy_stretch, "the idle time is too far in the past");
  return static_cast<int>(shortest);
}

// By the time for which it has been pending.
std::vector<int> least_run(const ProfiledSet& set, int task, const std::vector<Claim>& tables,
                           std::size_t times) {
  std::vector<int> run(times);
  for (const Claim& table : tables) {
    if (std::ranges::count(table.set_aside, task) > 0) continue;
    const Ticks idle_beside = set.processors - std::ssize(table.set_aside) - 1;
    for (const auto& [reach, idle] : table.past) {
      if (reach >= std::ssize(run)) continue;
      const Ticks ticks = idle_beside == 0 ? never : idle / idle_beside + 1;
      run[reach] = std::max(run[reach], static_cast<int>(std::min<Ticks>(ticks, set.tasks[task].wcet)));
    }
  }
  std::partial_sum(run.begin(), run.end(), run.begin(), std::ranges::max);
  return run;
}

}  // namespace

// The lemma on placing needs a limit that falls by at most one a tick, so it is raised until it does.
FailurePast::FailurePast(const ProfiledSet& set, int victim, const std::vector<Claim>& tables,
                         const Given& given)
    : longest_extension_(confirm_tables(set, victim, tables, given) - 1) {
  const int columns = longest_extension_ + 2;
  for (int task = 0; task < set.size(); ++task) {
    const ProfiledTask& own = set.tasks[task];
    const std::vector<int> run = least_run(set, task, tables, own.profile.size() + columns);
    std::pmr::vector<int>& cells = left_.emplace_back(columns, own.wcet, given.meter.memory);
    for (int age = 1; age < std::ssize(own.profile); ++age) {
      given.meter.count(columns);
      for (int column = 0; column < columns; ++column) {
        const int left = column == 0
                             ? std::min(own.most_left(age), own.wcet - run[age])
                             : std::min(own.left_after_running(age), own.wcet - run[age + column - 1]);
        cells.push_back(std::max(left, cells[cells.size() - columns] - 1));
      }
    }
  }
}

}  // namespace schedcheck::proof
