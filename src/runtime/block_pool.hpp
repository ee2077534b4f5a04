// Hands out small arrays, of a power of two elements each, and takes them back for reuse. Everything is freed
// at once with the pool. (The standard pool resource crashes in libstdc++ 12 when its upstream throws.)
#pragma once

#include <array>
#include <bit>
#include <cstring>
#include <memory_resource>
#include <vector>

namespace schedcheck {

class BlockPool {
 public:
  using Word = std::uint64_t;

  BlockPool(std::size_t element_words, std::pmr::memory_resource& memory)
      : element_words_(element_words), chunks_(&memory) {}

  Word* take(std::uint32_t elements) {
    Word*& returned = returned_[std::countr_zero(elements)];
    if (Word* block = returned) {
      std::memcpy(&returned, block, sizeof returned);
      return block;
    }
    const std::size_t words = elements * element_words_;
    if (chunks_.empty() || used_ + words > chunks_.back().size()) {
      chunks_.emplace_back(std::max(words, chunk_words));
      used_ = 0;
    }
    used_ += words;
    return &chunks_.back()[used_ - words];
  }

  void give_back(Word* block, std::uint32_t elements) {
    Word*& returned = returned_[std::countr_zero(elements)];
    std::memcpy(block, &returned, sizeof returned);
    returned = block;
  }

 private:
  static constexpr std::size_t chunk_words = 2048;

  std::size_t element_words_;
  std::pmr::vector<std::pmr::vector<Word>> chunks_;
  std::size_t used_ = 0;              // of the last chunk
  std::array<Word*, 32> returned_{};  // by size; each block points to the next
};

}  // namespace schedcheck
