// A flat, linearly probed table of non-zero 64-bit entries. Its owner gives them their meaning.
#pragma once

#include "runtime/rows.hpp"

namespace schedcheck {

class KeyTable {
 public:
  explicit KeyTable(Budget& budget) : budget_(budget), slots_(256, &budget) {}

  // An entry that stands for a row, with enough of its hash to skip most comparisons.
  static std::uint64_t tagged(std::uint64_t hash, RowId row) { return (hash & tag_mask) | (row + 1); }
  static bool same_tag(std::uint64_t entry, std::uint64_t hash) { return ((entry ^ hash) & tag_mask) == 0; }
  static RowId row_of(std::uint64_t entry) { return static_cast<RowId>(entry) - 1; }

  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]); }

  // The slot whose entry matches, or else the empty slot where it belongs.
  template <class Matches>
  std::uint64_t& find(std::uint64_t hash, const Matches& matches) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at] != 0 && !matches(slots_[at])) at = (at + 1) & mask;
    return slots_[at];
  }

  // Keeps the table at most three quarters full. It is rebuilt from the owner's rows, so that the old slots
  // can be freed first.
  template <class HashOf, class EntryOf>
  void make_room(RowId rows, const HashOf& hash_of, const EntryOf& entry_of) {
    if (std::size_t{rows} * 4 >= slots_.size() * 3) grow(rows, hash_of, entry_of);
  }

 private:
  template <class HashOf, class EntryOf>
  [[gnu::noinline]] void grow(RowId rows, const HashOf& hash_of, const EntryOf& entry_of) {
    // While memory is of no account, larger steps save most of the rebuilding.
    const std::size_t size = (slots_.size() < 16384 ? 4 : 2) * slots_.size();
    slots_ = std::pmr::vector<std::uint64_t>(&budget_);
    slots_.reserve(size);
    while (slots_.size() < size) {
      slots_.resize(std::min(size, slots_.size() + (std::size_t{1} << 20)));
      budget_.check();
    }
    constexpr RowId lookahead = 16;
    for (RowId row = 0; row < rows; ++row) {
      if (rows - row > lookahead) prefetch(hash_of(row + lookahead));
      const std::uint64_t hash = hash_of(row);
      find(hash, [](std::uint64_t /*entry*/) { return false; }) = entry_of(row, hash);
      if (row % 64 == 0) budget_.spend(640);
    }
  }

  static constexpr std::uint64_t tag_mask = 0xffffffff00000000;

  Budget& budget_;
  std::pmr::vector<std::uint64_t> slots_;
};

}  // namespace schedcheck
