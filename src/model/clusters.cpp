#include "model/clusters.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "model/task_fields.hpp"

namespace schedcheck {
namespace {

std::vector<int> sorted(std::vector<int> cpus) {
  std::sort(cpus.begin(), cpus.end());
  return cpus;
}

}  // namespace

bool is_pinned(const TaskSet& set) {
  return std::any_of(set.tasks.begin(), set.tasks.end(), [](const Task& task) { return !task.cpus.empty(); });
}

std::vector<int> processors_of(const TaskSet& set, std::size_t task) {
  if (!set.tasks[task].cpus.empty()) return sorted(set.tasks[task].cpus);
  std::vector<int> all(set.processors);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<Cluster> clusters_of(const TaskSet& set) {
  std::map<std::vector<int>, std::vector<std::size_t>> members;
  std::vector<std::size_t>* unpinned = nullptr;
  for (std::size_t task = 0; task < set.tasks.size(); ++task) {
    const bool is_free = set.tasks[task].cpus.empty();
    std::vector<std::size_t>* own =
        is_free && unpinned != nullptr ? unpinned : &members[processors_of(set, task)];
    own->push_back(task);
    if (is_free) unpinned = own;
  }
  std::vector<Cluster> clusters;
  clusters.reserve(members.size());
  for (auto& [cpus, tasks] : members) clusters.push_back({cpus, std::move(tasks)});
  return clusters;
}

std::optional<std::pair<std::size_t, std::size_t>> find_overlap(const TaskSet& set) {
  std::map<int, std::size_t> first_user;
  for (const auto& [cpus, tasks] : clusters_of(set)) {
    for (const int cpu : cpus) {
      const auto [user, is_new] = first_user.emplace(cpu, tasks[0]);
      if (!is_new) return std::pair(std::min(user->second, tasks[0]), std::max(user->second, tasks[0]));
    }
  }
  return std::nullopt;
}

Cluster cluster_of(const TaskSet& set, std::size_t task) {
  for (Cluster& cluster : clusters_of(set)) {
    if (std::binary_search(cluster.tasks.begin(), cluster.tasks.end(), task)) return std::move(cluster);
  }
  return {};
}

TaskSet alone(const TaskSet& set, const Cluster& cluster) {
  TaskSet own = settings_of(set);
  own.processors = static_cast<int>(cluster.cpus.size());
  for (const std::size_t task : cluster.tasks) {
    own.tasks.emplace_back(set.tasks[task]).cpus.clear();
    if (!set.priorities.empty()) own.priorities.push_back(set.priorities[task]);
  }
  for (const std::size_t task : set.order) {
    const auto place = std::lower_bound(cluster.tasks.begin(), cluster.tasks.end(), task);
    if (place != cluster.tasks.end() && *place == task) own.order.push_back(place - cluster.tasks.begin());
  }
  return own;
}

Witness in_terms_of_the_set(Witness witness, const Cluster& cluster) {
  for (Release& release : witness.releases) release.task = cluster.tasks[release.task];
  witness.miss.task = cluster.tasks[witness.miss.task];
  for (TieOrder& change : witness.ties) {
    for (std::size_t& task : change.order) task = cluster.tasks[task];
  }
  return witness;
}

ClusterMiss confined_to_its_cluster(TaskSet set, Witness witness) {
  if (is_pinned(set)) {
    const Cluster cluster = cluster_of(set, witness.miss.task);
    std::erase_if(witness.releases, [&](const Release& release) {
      return !std::binary_search(cluster.tasks.begin(), cluster.tasks.end(), release.task);
    });
    set.processors = static_cast<int>(cluster.cpus.size());
    for (Task& task : set.tasks) task.cpus.clear();
  }
  return {std::move(set), std::move(witness)};
}

}  // namespace schedcheck
