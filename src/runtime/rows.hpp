// A growing table of fixed-width rows of plain data. Rows never move, so growth needs no second copy.
#pragma once

#include <bit>
#include <memory_resource>
#include <vector>

#include "runtime/budget.hpp"

namespace schedcheck {

using RowId = std::uint32_t;
inline constexpr RowId no_row = std::numeric_limits<RowId>::max();

template <class Cell>
class Rows {
 public:
  Rows(std::size_t width, Budget& budget)
      : width_(width),
        shift_(static_cast<int>(std::bit_width(chunk_target_bytes / (width * sizeof(Cell)) / 2))),
        chunks_(&budget) {}
  Rows(const Rows&) = delete;
  Rows& operator=(const Rows&) = delete;
  ~Rows() {
    for (Cell* chunk : chunks_) memory().deallocate(chunk, chunk_bytes(), cache_line);
  }

  [[nodiscard]] RowId size() const { return size_; }
  Cell* operator[](RowId row) const { return chunks_[row >> shift_] + (row & ((1U << shift_) - 1)) * width_; }

  // The new row's cells hold no particular value.
  Cell* append() {
    if (size_ == no_row - 1) throw OutOfMemory(reason_memory_limit);
    if (size_ >> shift_ == chunks_.size()) {
      if (chunks_.size() == chunks_.capacity()) chunks_.reserve(2 * chunks_.size() + 4);
      chunks_.push_back(static_cast<Cell*>(memory().allocate(chunk_bytes(), cache_line)));
    }
    return (*this)[size_++];
  }

 private:
  static constexpr std::size_t chunk_target_bytes = 32768;
  static constexpr std::size_t cache_line = 64;

  [[nodiscard]] std::size_t chunk_bytes() const { return (width_ * sizeof(Cell)) << shift_; }
  [[nodiscard]] std::pmr::memory_resource& memory() const { return *chunks_.get_allocator().resource(); }

  std::size_t width_;
  int shift_;
  RowId size_ = 0;
  std::pmr::vector<Cell*> chunks_;
};

}  // namespace schedcheck
