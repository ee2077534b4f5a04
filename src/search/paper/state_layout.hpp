// Packs a state of the automaton into as few 64-bit words as its values need; one, for most small sets.
#pragma once

#include "model/problem.hpp"
#include "runtime/random.hpp"

namespace schedcheck {

using Word = std::uint64_t;

struct TaskState {
  Ticks next_arrival;  // the paper's nat. With a job pending it is T - age, and so negative past the period.
  Ticks remaining;     // the paper's rct, for the oldest pending job; 0 when the task is idle
  auto operator<=>(const TaskState&) const = default;
};

// The idle-tasks order, as the paper defines it.
bool idle_simulates(const std::vector<TaskState>& stronger, const std::vector<TaskState>& weaker);

class StateLayout {
 public:
  explicit StateLayout(const Problem& problem);

  [[nodiscard]] std::size_t words() const { return guards_.size(); }

  [[nodiscard]] TaskState get(const Word* state, std::size_t task) const {
    const Slot& slot = slots_[task];
    return {slot.arrival.get(state) - slot.arrival_bias, slot.remaining.get(state)};
  }

  void set(Word* state, std::size_t task, TaskState value) const {
    const Slot& slot = slots_[task];
    slot.arrival.set(state, value.next_arrival + slot.arrival_bias);
    slot.remaining.set(state, value.remaining);
  }

  // Sets, in `mask`, the bits that hold the next arrival of an idle task.
  void mask_idle_arrivals(const Word* state, Word* mask) const {
    std::fill_n(mask, words(), 0);
    for (const Slot& slot : slots_) {
      mask[slot.arrival.word] |= slot.remaining.get(state) == 0 ? slot.arrival.mask : 0;
    }
  }

  // The bit above each arrival field. With those set, one subtraction compares all the fields of a word.
  [[nodiscard]] const Word* guards() const { return guards_.data(); }

  [[nodiscard]] std::uint64_t hash(const Word* state) const {
    std::uint64_t hash = scramble(state[0]);
    for (std::size_t word = 1; word < words(); ++word) hash = scramble(hash + state[word]);
    return hash;
  }

 private:
  struct Field {
    unsigned word;
    unsigned shift;
    Word mask;

    Ticks get(const Word* state) const { return static_cast<Ticks>((state[word] & mask) >> shift); }
    void set(Word* state, Ticks value) const {
      state[word] = (state[word] & ~mask) | static_cast<Word>(value) << shift;
    }
  };

  struct Slot {
    Field arrival;
    Field remaining;
    Ticks arrival_bias;
  };

  std::vector<Slot> slots_;
  std::vector<Word> guards_;
};

}  // namespace schedcheck
