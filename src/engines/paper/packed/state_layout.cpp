#include "engines/paper/packed/state_layout.hpp"

#include <bit>

namespace schedcheck {

std::vector<Word> StateLayout::pack(const State& state) const {
  std::vector<Word> packed(words_);
  for (std::size_t task = 0; task < state.size(); ++task) set(packed.data(), task, state[task]);
  return packed;
}

State StateLayout::unpack(const Word* state) const {
  State tasks(slots_.size());
  for (std::size_t task = 0; task < tasks.size(); ++task) tasks[task] = get(state, task);
  return tasks;
}

StateLayout::StateLayout(const Problem& problem, bool holds_requests) : guards_(1) {
  constexpr unsigned usable_bits = 63;  // the top bit is left for a guard
  unsigned used = 0;
  const auto place = [&](Ticks largest) {
    const auto bits = static_cast<unsigned>(std::bit_width(static_cast<Word>(largest)));
    if (used + bits > usable_bits) {
      guards_.push_back(0);
      ++words_;
      used = 0;
    }
    const Field field{words_ - 1, used, ((Word{1} << bits) - 1) << used};
    used += bits;
    return field;
  };
  for (std::size_t index = 0; index < problem.size(); ++index) {
    const Task& task = problem.task(index);
    // States are taken after a tick, so a job's age is at least 1. Jitter alone can take it past what is
    // allowed.
    const Ticks oldest = std::max({task.deadline, problem.allowed[index], task.jitter + 1});
    const Ticks bias = std::max(task.jitter, oldest - task.period);
    const Field arrival = place(std::max(task.period - (holds_requests ? 0 : 1), task.offset) + bias);
    guards_.back() |= Word{1} << used;
    slots_.push_back({arrival, place(task.wcet), bias, problem.periodic() ? 0 : arrival.mask});
  }
}

}  // namespace schedcheck
