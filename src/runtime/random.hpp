// Seeded random numbers that are the same on every platform (the SplitMix64 sequence).
#pragma once

#include <cstdint>

#include "model/arithmetic.hpp"

namespace schedcheck {

// Spreads every bit of the input over the output, one to one.
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed)) {}

  std::uint64_t bits() { return scramble(state_ += 0x9e3779b97f4a7c15); }

  // From 0 to count - 1. The bias is below count / 2^64.
  template <class Integer>
  Integer below(Integer count) {
    return static_cast<Integer>(UnsignedWide{bits()} * static_cast<std::uint64_t>(count) >> 64);
  }

  Ticks between(Ticks least, Ticks most) { return least + below(most - least + 1); }
  bool one_in(int count) { return below(count) == 0; }

  // Strictly between 0 and 1.
  double fraction() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }

  void shuffle(std::vector<std::size_t>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace schedcheck
