// Picks vector instructions at run time, so that one binary suits every x86-64.
#pragma once

#include "runtime/shortcuts.hpp"

#ifdef __x86_64__
#define SCHEDCHECK_AVX2 __attribute__((target("avx2")))
#define SCHEDCHECK_AVX512 __attribute__((target("avx512f,avx512bw,avx512vl")))
#endif

namespace schedcheck {

enum class Simd { portable, avx2, avx512 };

inline Simd best_simd([[maybe_unused]] const Shortcuts& shortcuts) {
#ifdef __x86_64__
  if (shortcuts.has(Shortcut::avx512) && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512vl")) {
    return Simd::avx512;
  }
  if (shortcuts.has(Shortcut::avx2) && __builtin_cpu_supports("avx2")) return Simd::avx2;
#endif
  return Simd::portable;
}

}  // namespace schedcheck
