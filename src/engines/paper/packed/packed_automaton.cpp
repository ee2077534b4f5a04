#include "engines/paper/packed/packed_automaton.hpp"

namespace schedcheck {

PackedAutomaton::PackedAutomaton(const Problem& problem, const StateLayout& layout, Trace& trace)
    : problem_(packed_automaton_scope.admit(problem)),
      layout_(layout),
      trace_(trace),
      explore_early_completion_(!is_predictable(problem)),
      keys_(problem.size()),
      unsorted_(problem.size()),
      contenders_(problem.size()),
      next_(layout.words()) {}

template <class Partial>
Partial PackedAutomaton::prepare(const Word* state, Partial next) {
  std::size_t count = 0;
  for (std::size_t index = 0, tasks = problem_.size(); index < tasks; ++index) {
    const auto [next_arrival, remaining] = layout_.get(state, index);
    const bool optional = remaining == 0;
    if (optional && next_arrival > 0) {
      next = next.with(layout_, index, {next_arrival - 1, 0});
      trace_.moves[index] = {};
      continue;
    }
    const Task& task = problem_.task(index);
    const Ticks age = optional ? 0 : task.period - next_arrival;
    const Ticks work = optional ? task.wcet : remaining;
    const Urgency urgency = problem_.scheduler->urgency({task.deadline - age, work, work < task.wcet});
    keys_[count] = urgency.group * (8 * max_ticks) + urgency.value;
    unsorted_[count++] = {index, age + 1, work, optional};
  }
  // Each finds its place by counting, which has no branch to mispredict. It is quadratic, but a state with
  // many contenders has far more successors.
  for (std::size_t own = 0; own < count; ++own) {
    std::size_t place = 0;
    for (std::size_t other = 0; other < count; ++other)
      place += keys_[other] < keys_[own] + (other < own ? 1 : 0) ? 1 : 0;
    contenders_[place] = unsorted_[own];
  }
  contender_count_ = count;
  return next;
}

template PackedAutomaton::InRegister PackedAutomaton::prepare(const Word*, InRegister);
template PackedAutomaton::InMemory PackedAutomaton::prepare(const Word*, InMemory);

}  // namespace schedcheck
