// Compares one point with a whole block of points at once.
//
// A block holds one cache line for each lane, with that lane of 64 points (32, for 16-bit lanes).
#pragma once

#include <cstdint>

#include "runtime/simd.hpp"

namespace schedcheck {

inline constexpr std::size_t block_line_bytes = 64;
inline constexpr std::size_t lane_group = 4;  // the number of lanes is a multiple of this

// Returns a bit for each point of the block that is at most the query in every lane. The query gives each
// lane repeated to fill 32 bits, which vector units can spread straight from memory.
using BlockScan = std::uint64_t (*)(const void* block, const std::uint32_t* query, std::size_t lanes);

BlockScan choose_block_scan(Simd simd, std::size_t lane_bytes);

}  // namespace schedcheck
