// Tasks that are pinned to the same processors. Clusters share nothing, so each is a system of its own.
#pragma once

#include "model/scope.hpp"

namespace schedcheck {

inline constexpr Scope clusters_scope{any_scheduler, independent_tasks};

struct Cluster {
  std::vector<int> cpus;           // rising
  std::vector<std::size_t> tasks;  // rising
};

bool is_pinned(const TaskSet& set);

// Rising; all of them for a task that is not pinned.
std::vector<int> processors_of(const TaskSet& set, std::size_t task);

// Two tasks that share some of their processors but not all, if there are such.
std::optional<std::pair<std::size_t, std::size_t>> find_overlap(const TaskSet& set);

// In the order of their processors.
std::vector<Cluster> clusters_of(const TaskSet& set);
Cluster cluster_of(const TaskSet& set, std::size_t task);

// The cluster's tasks, ranked as they were, and free to use all of its processors.
TaskSet alone(const TaskSet& set, const Cluster& cluster);

// A witness for the cluster alone, with its tasks numbered as in the whole set.
Witness in_terms_of_the_set(Witness witness, const Cluster& cluster);

// The part of a witness that bears on its miss: the jobs of that cluster, on its processors. Tasks keep their
// numbers.
struct ClusterMiss {
  TaskSet set;
  Witness witness;
};
ClusterMiss confined_to_its_cluster(TaskSet set, Witness witness);

}  // namespace schedcheck
