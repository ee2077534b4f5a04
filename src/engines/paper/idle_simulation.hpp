// The paper's idle-tasks simulation. S1 simulates S2 if
//
//   every task has the same rct in both, and every active task the same nat; and
//   every idle task has a nat in S1 that is at most that in S2.
//
// Invariant: S1 can then copy each step of S2, the results are related in the same way, and one fails if the
// other does. For an idle task of S1 may request every job that it may in S2, of the same age. The same jobs
// are then active, and a scheduler sees no others, so the same ties, completions and queued jobs are open to
// both. Tasks that stay idle lose one from nat in both, down to the same floor.
//
// A periodic task cannot wait, so its nat must be the same as well.
#pragma once

#include "engines/paper/packed/state_layout.hpp"

namespace schedcheck {

inline constexpr Scope idle_simulation_scope{any_scheduler, independent_tasks};

// Compares packed states that have the same tasks idle. FixedWords is their width where the compiler may know
// it.
class IdleSimulation {
 public:
  IdleSimulation(const Problem& problem, const StateLayout& layout)
      : layout_(layout), idle_nats_(layout.words()) {
    idle_simulation_scope.admit(problem);
  }

  // Until the next call, one of the two states that are compared must have the idle tasks of this one.
  void look_at(const Word* state) { layout_.mask_idle_arrivals(state, idle_nats_.data()); }

  [[nodiscard]] bool simulates(const Word* first, const Word* second) const {
    return has_same_jobs(first, second) && idle_tasks_are_no_later(first, second);
  }

  [[nodiscard]] bool has_same_jobs(const Word* first, const Word* second) const {
    for (std::size_t word = 0; word < idle_nats_.size(); ++word) {
      if (jobs_in(first, word) != jobs_in(second, word)) return false;
    }
    return true;
  }

  template <std::size_t FixedWords = 0>
  [[nodiscard]] bool idle_tasks_are_no_later(const Word* first, const Word* second) const {
    bool all = true;
    for (std::size_t word = 0; word < (FixedWords != 0 ? FixedWords : idle_nats_.size()); ++word)
      all &= layout_.arrives_no_later(word, first[word] & idle_nats_[word], second[word] & idle_nats_[word]);
    return all;
  }

  // One word of a state, without the nat of its idle tasks.
  [[nodiscard]] Word jobs_in(const Word* state, std::size_t word) const {
    return state[word] & ~idle_nats_[word];
  }

 private:
  const StateLayout& layout_;
  std::vector<Word> idle_nats_;  // their bits
};

}  // namespace schedcheck
