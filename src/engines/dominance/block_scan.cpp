#include "engines/dominance/block_scan.hpp"

#include <array>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace schedcheck {
namespace {

using Bytes = std::uint8_t __attribute__((vector_size(16)));
using Halves = std::uint16_t __attribute__((vector_size(16)));
using Quarters = std::uint32_t __attribute__((vector_size(16)));
using Pair = std::uint64_t __attribute__((vector_size(16)));

// The compiler turns this into SSE2 or NEON.
template <class Vector>
std::uint64_t scan_portable(const void* block, const std::uint32_t* query, std::size_t lanes) {
  constexpr std::size_t parts = block_line_bytes / sizeof(Vector);
  constexpr std::size_t per_part = sizeof(Vector) / sizeof(Vector{}[0]);
  const auto* lines = static_cast<const Vector*>(block);
  std::array<Pair, parts> fits;
  fits.fill(~Pair{});
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const auto limit = reinterpret_cast<Vector>(Quarters{} + query[lane]);
    for (std::size_t part = 0; part < parts; ++part) {
      fits[part] &= reinterpret_cast<Pair>(lines[lane * parts + part] <= limit);
    }
    if (lane % lane_group != lane_group - 1) continue;
    const Pair any = fits[0] | fits[1] | fits[2] | fits[3];
    if ((any[0] | any[1]) == 0) return 0;
  }
  std::uint64_t mask = 0;
  for (std::size_t part = 0; part < parts; ++part) {
    if ((fits[part][0] | fits[part][1]) == 0) continue;
    const auto flags = reinterpret_cast<Vector>(fits[part]);
    for (std::size_t i = 0; i < per_part; ++i) mask |= std::uint64_t{flags[i] & 1U} << (part * per_part + i);
  }
  return mask;
}

#ifdef __x86_64__

// Saturating subtraction leaves something exactly where the point exceeds the query.
template <std::size_t LaneBytes>
SCHEDCHECK_AVX2 std::uint64_t scan_avx2(const void* block, const std::uint32_t* query, std::size_t lanes) {
  const auto* lines = static_cast<const __m256i*>(block);
  const __m256i zero = _mm256_setzero_si256();
  __m256i low = zero;
  __m256i high = zero;
  std::uint64_t mask = 0;
  for (std::size_t group = 0; group < lanes; group += lane_group) {
    for (std::size_t lane = group; lane < group + lane_group; ++lane) {
      const __m256i limit = _mm256_set1_epi32(static_cast<int>(query[lane]));
      const __m256i first = lines[2 * lane];
      const __m256i second = lines[2 * lane + 1];
      low |= LaneBytes == 1 ? _mm256_subs_epu8(first, limit) : _mm256_subs_epu16(first, limit);
      high |= LaneBytes == 1 ? _mm256_subs_epu8(second, limit) : _mm256_subs_epu16(second, limit);
    }
    if constexpr (LaneBytes == 1) {
      mask = static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(low, zero))) |
             static_cast<std::uint64_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(high, zero))) << 32;
    } else {
      const __m256i packed =
          _mm256_packs_epi16(_mm256_cmpeq_epi16(low, zero), _mm256_cmpeq_epi16(high, zero));
      mask = static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_permute4x64_epi64(packed, 0xd8)));
    }
    if (mask == 0) break;
  }
  return mask;
}

template <std::size_t LaneBytes>
SCHEDCHECK_AVX512 std::uint64_t scan_avx512(const void* block, const std::uint32_t* query,
                                            std::size_t lanes) {
  const auto* lines = static_cast<const __m512i*>(block);
  __m512i excess = _mm512_setzero_si512();
  std::uint64_t mask = 0;
  for (std::size_t group = 0; group < lanes; group += lane_group) {
    for (std::size_t lane = group; lane < group + lane_group; ++lane) {
      const __m512i limit = _mm512_set1_epi32(static_cast<int>(query[lane]));
      excess |= LaneBytes == 1 ? _mm512_subs_epu8(lines[lane], limit) : _mm512_subs_epu16(lines[lane], limit);
    }
    mask = LaneBytes == 1 ? _mm512_testn_epi8_mask(excess, excess) : _mm512_testn_epi16_mask(excess, excess);
    if (mask == 0) break;
  }
  return mask;
}

#endif

}  // namespace

BlockScan choose_block_scan([[maybe_unused]] Simd simd, std::size_t lane_bytes) {
#ifdef __x86_64__
  if (simd == Simd::avx512) return lane_bytes == 1 ? scan_avx512<1> : scan_avx512<2>;
  if (simd == Simd::avx2) return lane_bytes == 1 ? scan_avx2<1> : scan_avx2<2>;
#endif
  return lane_bytes == 1 ? scan_portable<Bytes> : scan_portable<Halves>;
}

}  // namespace schedcheck
