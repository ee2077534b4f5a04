// The set of Algorithm 1: every distinct state is kept.
#pragma once

#include <array>

#include "engines/paper/packed/key_table.hpp"
#include "engines/paper/packed/state_layout.hpp"
#include "engines/state_log.hpp"

namespace schedcheck {

class ExactStore {
 public:
  static constexpr std::string_view algorithm = "bf";

  ExactStore(const Problem& /*problem*/, const StateLayout& layout, Budget& budget)
      : layout_(layout),
        log_(layout.words(), budget),
        table_(budget),
        queued_states_(batch * layout.words()) {}

  [[nodiscard]] const StateLog<Word>& log() const { return log_; }
  [[nodiscard]] std::uint64_t size() const { return log_.size(); }
  [[nodiscard]] static bool kept_after_last_step(RowId /*row*/) { return true; }

  // Insertions wait in a short queue while their slots are fetched from memory.
  void insert(const Word* state, RowId parent) {
    Word* copy = &queued_states_[queued_ * layout_.words()];
    copy[0] = state[0];
    for (std::size_t word = 1; word < layout_.words(); ++word) copy[word] = state[word];
    queue_[queued_] = {layout_.hash(state), parent};
    table_.prefetch(queue_[queued_].hash);
    if (++queued_ == batch) drain();
  }

  void end_step() { drain(); }

 private:
  static constexpr std::size_t batch = 32;

  struct Queued {
    std::uint64_t hash;
    RowId parent;
  };

  // A state of one word is its own entry, which saves a second cache miss.
  [[nodiscard]] std::uint64_t entry_for(const Word* state, std::uint64_t hash, RowId row) const {
    return layout_.words() == 1 ? state[0] + 1 : KeyTable::tagged(hash, row);
  }

  void drain() {
    const std::size_t words = layout_.words();
    for (std::size_t i = 0, queued = queued_; i < queued; ++i) {
      const Word* state = &queued_states_[i * words];
      const std::uint64_t hash = queue_[i].hash;
      std::uint64_t& slot = table_.find(hash, [&](std::uint64_t entry) {
        if (words == 1) return entry == state[0] + 1;
        return KeyTable::same_tag(entry, hash) &&
               std::equal(state, state + words, log_[KeyTable::row_of(entry)]);
      });
      if (slot != 0) continue;
      slot = entry_for(state, hash, log_.append(state, queue_[i].parent));
      table_.make_room(
          log_.size(), [&](RowId row) { return layout_.hash(log_[row]); },
          [&](RowId row, std::uint64_t row_hash) { return entry_for(log_[row], row_hash, row); });
    }
    queued_ = 0;
  }

  const StateLayout& layout_;
  StateLog<Word> log_;
  KeyTable table_;
  std::vector<Word> queued_states_;
  std::array<Queued, batch> queue_{};
  std::size_t queued_ = 0;
};

}  // namespace schedcheck
