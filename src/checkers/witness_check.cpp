#include "checkers/witness_check.hpp"

#include <set>

#include "model/clusters.hpp"
#include "model/periodic_pattern.hpp"

namespace schedcheck {
namespace {

using std::to_string;

// For which a Run has every choice that the tasks can make.
constexpr Scope replay_scope{any_scheduler, independent_tasks};

std::string describe(std::size_t task, Ticks time) {
  return "the job of task " + to_string(task) + " at tick " + to_string(time);
}

std::optional<std::string> find_illegal_release(const TaskSet& set, const std::vector<Release>& releases) {
  if (const auto why = replay_scope.objection(set)) return "the simulator cannot take this set: " + *why;
  std::vector<Ticks> earliest(set.tasks.size(), 0);
  for (const Release& release : releases) {
    if (release.task >= set.tasks.size()) return "there is no task " + to_string(release.task);
    const Task& task = set.tasks[release.task];
    const auto job = [&] { return describe(release.task, release.time); };
    if (release.time < 0 || release.time > latest_release) return job() + " is outside the time axis";
    if (release.time < earliest[release.task])
      return job() + " comes too soon: its period allows the next at tick " +
             to_string(earliest[release.task]);
    if (set.arrivals == ArrivalModel::periodic &&
        (release.time < task.offset || (release.time - task.offset) % task.period != 0))
      return job() + " is not at its offset plus a multiple of its period";
    if (release.execution < 1 || release.execution > task.wcet)
      return job() + " has execution " + to_string(release.execution) + ", outside 1 to its wcet, " +
             to_string(task.wcet);
    if (release.held < 0 || release.held > task.jitter)
      return job() + " is ready " + to_string(release.held) + " later, outside 0 to its jitter, " +
             to_string(task.jitter);
    earliest[release.task] = release.time + task.period;
  }
  return std::nullopt;
}

std::optional<std::string> find_illegal_ties(const TaskSet& set, const std::vector<TieOrder>& ties) {
  if (!ties.empty() && set.ties != TieBreak::any)
    return "it chooses how ties are broken, but they go by file order";
  Ticks before = -1;
  for (const auto& [time, order] : ties) {
    const std::string name = "the order of ties at tick " + to_string(time);
    if (time <= before || time > never) return name + " is out of order, or outside the time axis";
    const std::set<std::size_t> tasks(order.begin(), order.end());
    if (tasks.size() < order.size()) return name + " lists a task twice";
    if (!tasks.empty() && *tasks.rbegin() >= set.tasks.size())
      return "there is no task " + to_string(*tasks.rbegin());
    before = time;
  }
  return std::nullopt;
}

// The releases are legal and sorted.
std::optional<std::string> find_missing_job(const TaskSet& set, const Witness& witness) {
  if (!needs_every_job(set)) return std::nullopt;
  std::vector<Ticks> due;
  due.reserve(set.tasks.size());
  for (const Task& task : set.tasks) due.push_back(task.offset);
  for (const Release& release : witness.releases) {
    if (release.time == due[release.task]) due[release.task] += set.tasks[release.task].period;
  }
  for (const std::size_t task : cluster_of(set, witness.miss.task).tasks) {
    if (due[task] < witness.miss.deadline)
      return describe(task, due[task]) + " is missing, and under " + set.scheduler +
             " it might prevent the miss";
  }
  return std::nullopt;
}

bool is_the_miss(const Release& release, const Miss& miss) {
  return release.task == miss.task && release.time == miss.release;
}

}  // namespace

std::optional<std::string> find_illegal_choice(const TaskSet& set, const Run& run) {
  if (auto illegal = find_illegal_release(set, run.releases)) return illegal;
  return find_illegal_ties(set, run.ties);
}

std::optional<std::string> find_flaw(const TaskSet& set, Witness witness, Simulation how) {
  sort_releases(witness.releases);
  if (auto illegal = find_illegal_release(set, witness.releases)) return illegal;
  if (auto illegal = find_illegal_ties(set, witness.ties)) return illegal;
  const Miss miss = witness.miss;
  const auto named = [&](const Release& release) { return is_the_miss(release, miss); };
  const std::string name = describe(miss.task, miss.release);
  if (std::none_of(witness.releases.begin(), witness.releases.end(), named))
    return name + " is not among the releases";
  how.until = miss.release + set.tasks[miss.task].deadline;
  if (miss.deadline != how.until)
    return name + " has its deadline at tick " + to_string(how.until) + ", not " + to_string(miss.deadline);
  if (auto missing = find_missing_job(set, witness)) return missing;
  if (is_pinned(set) && !clusters_scope.covers(set)) return "its clusters cannot be replayed one by one";
  ClusterMiss own = confined_to_its_cluster(set, std::move(witness));
  const Run run{std::move(own.witness.releases), std::move(own.witness.ties)};
  const auto job = std::find_if(run.releases.begin(), run.releases.end(), named) - run.releases.begin();
  const Ticks finish = simulate(own.set, run, how)[job];
  if (finish > miss.deadline) return std::nullopt;
  return name + " does not miss: it finishes at tick " + to_string(finish) + ", and is due at " +
         to_string(miss.deadline);
}

}  // namespace schedcheck
