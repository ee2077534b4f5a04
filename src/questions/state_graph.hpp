// The whole automaton of a small set, with request and clock-tick transitions apart, as the paper draws it.
#pragma once

#include "engines/paper/automaton.hpp"
#include "runtime/budget.hpp"

namespace schedcheck {

struct StateGraph {
  struct Node {
    State tasks;  // in file order
    bool fails = false;
    bool simulated = false;  // by another node, under the idle-tasks order
  };

  struct Edge {
    std::size_t from;
    std::size_t to;
    std::vector<std::size_t> requests;  // empty for a clock tick
    auto operator<=>(const Edge&) const = default;
  };

  std::vector<Node> nodes;  // the start comes first
  std::vector<Edge> edges;
};

// Failure states are not expanded. Nothing if there are more than `most_nodes`; throws Stopped at a limit.
std::optional<StateGraph> build_state_graph(const TaskSet& set, std::size_t most_nodes, Budget& budget);

}  // namespace schedcheck
