#include "questions/state_graph.hpp"

#include <map>
#include <set>

#include "engines/paper/idle_simulation.hpp"
#include "engines/paper/packed/search_space.hpp"

namespace schedcheck {
namespace {

class GraphBuilder {
 public:
  GraphBuilder(const TaskSet& set, Budget& budget) : problem_(set), space_(problem_), budget_(budget) {}

  std::optional<StateGraph> build(std::size_t most_nodes) && {
    add_state(space_.start().data(), false);
    for (std::size_t next = 0; next < unexpanded_.size() && graph_.nodes.size() <= most_nodes; ++next) {
      const std::size_t from = unexpanded_[next].first;
      const std::vector<Word> state = unexpanded_[next].second;
      space_.for_each_successor(state.data(), [&](const Word* successor, bool fails) {
        add_step(from, state.data(), successor, fails);
        return graph_.nodes.size() <= most_nodes;
      });
    }
    if (graph_.nodes.size() > most_nodes) return std::nullopt;
    graph_.edges.assign(edges_.begin(), edges_.end());
    mark_simulated();
    return std::move(graph_);
  }

 private:
  void mark_simulated() {
    const StateLayout layout(problem_, true);
    IdleSimulation order(problem_, layout);
    std::vector<std::vector<Word>> packed(index_.size());
    for (const auto& [state, node] : index_) packed[node] = layout.pack(state);
    for (std::size_t node = 0; node < packed.size(); ++node) {
      budget_.spend(4 * packed.size());
      order.look_at(packed[node].data());
      graph_.nodes[node].simulated = std::any_of(packed.begin(), packed.end(), [&](const auto& other) {
        return &other != &packed[node] && order.simulates(other.data(), packed[node].data());
      });
    }
  }

  std::size_t add_node(const State& state, bool fails) {
    const auto [entry, is_new] = index_.try_emplace(state, graph_.nodes.size());
    if (!is_new) return entry->second;
    State& in_file_order = graph_.nodes.emplace_back(StateGraph::Node{state, fails}).tasks;
    for (std::size_t task = 0; task < state.size(); ++task)
      in_file_order[problem_.file_index[task]] = state[task];
    if (!budget_.fits(graph_.nodes.size() * state.size() * 3 * sizeof(TaskState)))
      throw OutOfMemory(reason_memory_limit);
    return entry->second;
  }

  std::size_t add_state(const Word* state, bool fails) {
    const std::size_t known = graph_.nodes.size();
    const std::size_t node = add_node(space_.layout().unpack(state), fails);
    if (node == known && !fails)
      unexpanded_.emplace_back(node, std::vector(state, state + space_.layout().words()));
    return node;
  }

  void add_step(std::size_t from, const Word* state, const Word* successor, bool fails) {
    budget_.spend(100 * problem_.size());
    State requested = space_.layout().unpack(state);
    std::vector<std::size_t> requests;
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      if (!space_.trace().moves[task].released) continue;
      requests.push_back(problem_.file_index[task]);
      requested[task] = {problem_.task(task).period - space_.trace().moves[task].held,
                         problem_.task(task).wcet};
    }
    std::sort(requests.begin(), requests.end());
    const std::size_t middle = add_node(requested, false);
    if (!requests.empty()) edges_.insert({from, middle, requests});
    edges_.insert({middle, add_state(successor, fails), {}});
  }

  Problem problem_;
  SearchSpace space_;
  Budget& budget_;
  StateGraph graph_;
  std::map<State, std::size_t> index_;
  std::set<StateGraph::Edge> edges_;
  std::vector<std::pair<std::size_t, std::vector<Word>>> unexpanded_;
};

}  // namespace

std::optional<StateGraph> build_state_graph(const TaskSet& set, std::size_t most_nodes, Budget& budget) {
  return GraphBuilder(set, budget).build(most_nodes);
}

}  // namespace schedcheck
