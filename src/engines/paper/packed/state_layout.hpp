// Packs a state of the automaton into as few 64-bit words as its values need; one, for most small sets.
#pragma once

#include <utility>

#include "engines/paper/automaton.hpp"
#include "runtime/random.hpp"

namespace schedcheck {

using Word = std::uint64_t;

class StateLayout {
 public:
  // For the states after a tick. Those after a request need room for a nat that is one larger.
  explicit StateLayout(const Problem& problem, bool holds_requests = false);

  [[nodiscard]] std::vector<Word> pack(const State& state) const;
  [[nodiscard]] State unpack(const Word* state) const;

  [[nodiscard]] std::size_t words() const { return words_; }

  [[nodiscard]] TaskState get(const Word* state, std::size_t task) const {
    const Slot& slot = slots_[task];
    return {slot.arrival.get(state) - slot.arrival_bias, slot.remaining.get(state)};
  }

  void set(Word* state, std::size_t task, TaskState value) const {
    const Slot& slot = slots_[task];
    slot.arrival.set(state, value.next_arrival + slot.arrival_bias);
    slot.remaining.set(state, value.remaining);
  }

  // A task's part of a state of one word.
  [[nodiscard]] Word bits(std::size_t task, TaskState value) const {
    const Slot& slot = slots_[task];
    return static_cast<Word>(value.next_arrival + slot.arrival_bias) << slot.arrival.shift |
           static_cast<Word>(value.remaining) << slot.remaining.shift;
  }

  // Sets, in `mask`, the bits that hold the next arrival of an idle sporadic task.
  void mask_idle_arrivals(const Word* state, Word* mask) const {
    Word bits = 0;
    unsigned word = 0;
    for (const Slot& slot : slots_) {
      while (word < slot.arrival.word) mask[word++] = std::exchange(bits, 0);
      bits |= (state[slot.remaining.word] & slot.remaining.mask) == 0 ? slot.idle_mask : 0;
    }
    while (word < words_) mask[word++] = std::exchange(bits, 0);
  }

  // For one word of two states that holds only arrivals: whether each of the first is at most that of the
  // second. A guard bit above each field of the second shows whether the subtraction had to borrow there.
  [[nodiscard]] bool arrives_no_later(std::size_t word, Word first, Word second) const {
    return (((second | guards_[word]) - first) & guards_[word]) == guards_[word];
  }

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
    Word idle_mask;
  };

  std::vector<Slot> slots_;
  std::vector<Word> guards_;
  unsigned words_ = 1;
};

}  // namespace schedcheck
