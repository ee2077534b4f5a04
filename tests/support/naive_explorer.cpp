#include "support/naive_explorer.hpp"

#include <algorithm>
#include <bit>
#include <set>

namespace schedcheck::test {
namespace {

struct NaiveTask {
  Ticks until_arrival = 0;
  std::vector<Ticks> ages = {};  // of its unfinished jobs, the oldest first
  bool is_ready = false;         // the oldest
  Ticks executed = 0;
  auto operator<=>(const NaiveTask&) const = default;
};
using NaiveState = std::vector<NaiveTask>;

class NaiveExplorer {
 public:
  explicit NaiveExplorer(const TaskSet& set) : set_(set), longest_(set.tasks.size()) {}

  std::optional<NaiveAnswer> explore(std::size_t most_states) && {
    NaiveState start;
    for (const Task& task : set_.tasks) start.push_back({is_periodic() ? task.offset : 0});
    reach(start);
    for (std::size_t next = 0; next < queue_.size() && !misses_; ++next) {
      if (seen_.size() > most_states) return std::nullopt;
      arrive(*queue_[next], 0);
    }
    return NaiveAnswer{misses_, misses_ ? std::vector<Ticks>() : longest_};
  }

 private:
  [[nodiscard]] bool is_periodic() const { return set_.arrivals == ArrivalModel::periodic; }

  [[nodiscard]] Ticks place_of(std::size_t task) const {
    return set_.order.empty() ? static_cast<Ticks>(task)
                              : std::ranges::find(set_.order, task) - set_.order.begin();
  }

  // The less runs first, and equal ones tie.
  [[nodiscard]] std::pair<bool, Ticks> rank(const NaiveState& state, std::size_t index) const {
    const Task& task = set_.tasks[index];
    const std::string& name = set_.scheduler;
    const Ticks to_deadline = task.deadline - state[index].ages[0];
    const Ticks laxity = to_deadline - (task.wcet - state[index].executed);
    const bool gives_way = name.starts_with("np-") && state[index].executed == 0;
    if (name == "llf") return {false, laxity};
    if (name == "edzl") return {laxity > 0, to_deadline};
    if (name.ends_with("edf")) return {gives_way, to_deadline};
    if (!set_.priorities.empty()) return {gives_way, set_.priorities[index]};
    if (!set_.order.empty() || name.ends_with("fp")) return {gives_way, place_of(index)};
    return {gives_way, name.ends_with("dm") ? task.deadline : task.period};
  }

  // No processor idles while a job waits, and no job waits while one that should come after it runs.
  [[nodiscard]] bool may_run(const NaiveState& state, unsigned running) const {
    for (std::size_t waiter = 0; waiter < state.size(); ++waiter) {
      if ((running >> waiter & 1) != 0 || !state[waiter].is_ready) continue;
      if (std::popcount(running) < set_.processors) return false;
      for (std::size_t runner = 0; runner < state.size(); ++runner) {
        if ((running >> runner & 1) == 0) continue;
        const auto order = rank(state, waiter) <=> rank(state, runner);
        if (order < 0 || (order == 0 && set_.ties == TieBreak::file && place_of(waiter) < place_of(runner)))
          return false;
      }
    }
    return std::popcount(running) <= set_.processors;
  }

  void arrive(NaiveState state, std::size_t index) {
    if (index == state.size()) return become_ready(state, 0);
    NaiveTask& own = state[index];
    if (own.until_arrival > 0 || !is_periodic()) arrive(state, index + 1);
    if (own.until_arrival > 0) return;
    own.until_arrival = set_.tasks[index].period;
    own.ages.push_back(0);
    arrive(state, index + 1);
  }

  void become_ready(NaiveState& state, std::size_t index) {
    if (index == state.size()) return choose_who_runs(state);
    NaiveTask& own = state[index];
    if (own.ages.empty() || own.is_ready) return become_ready(state, index + 1);
    if (own.ages[0] < set_.tasks[index].jitter) become_ready(state, index + 1);
    own.is_ready = true;
    become_ready(state, index + 1);
    own.is_ready = false;
  }

  void choose_who_runs(const NaiveState& state) {
    unsigned ready = 0;
    NaiveState older = state;
    for (std::size_t index = 0; index < state.size(); ++index) {
      ready |= (state[index].is_ready ? 1U : 0U) << index;
      older[index].until_arrival = std::max<Ticks>(0, state[index].until_arrival - 1);
      for (Ticks& age : older[index].ages) ++age;
    }
    for (unsigned running = 0; running <= ready; ++running) {
      if ((running & ~ready) == 0 && may_run(state, running)) execute(older, running);
    }
  }

  void execute(NaiveState state, unsigned running) {
    if (running == 0) return reach(state);
    const int index = std::countr_zero(running);
    NaiveTask& own = state[index];
    if (++own.executed < set_.tasks[index].wcet) execute(state, running & (running - 1));
    longest_[index] = std::max(longest_[index], own.ages[0]);
    own = {own.until_arrival, {own.ages.begin() + 1, own.ages.end()}};
    execute(state, running & (running - 1));
  }

  void reach(const NaiveState& state) {
    for (std::size_t index = 0; index < state.size(); ++index)
      misses_ = misses_ || (!state[index].ages.empty() && state[index].ages[0] >= set_.tasks[index].deadline);
    if (const auto [entry, is_new] = seen_.insert(state); is_new) queue_.push_back(&*entry);
  }

  const TaskSet& set_;
  std::set<NaiveState> seen_;
  std::vector<const NaiveState*> queue_;
  std::vector<Ticks> longest_;
  bool misses_ = false;
};

}  // namespace

std::optional<NaiveAnswer> explore_naively(const TaskSet& set, std::size_t most_states) {
  return NaiveExplorer(set).explore(most_states);
}

}  // namespace schedcheck::test
