// rivals_can_fill() for many extensions at once, one in each lane of a vector.
#include <cstring>

#include "engines/backward/busy_window.hpp"

namespace schedcheck {
namespace {

using Ints4 = int __attribute__((vector_size(16), aligned(4)));
using Ints8 = int __attribute__((vector_size(32), aligned(4)));
using Ints16 = int __attribute__((vector_size(64), aligned(4)));

// Vectors go by reference only: by value, their calling convention would depend on the instruction set.
template <class Vector>
[[gnu::always_inline]] inline void raise_to(Vector& value, const Vector& other) {
  value = value > other ? value : other;
}

template <class Vector>
[[gnu::always_inline]] inline void lower_to(Vector& value, const Vector& other) {
  value = value < other ? value : other;
}

template <class Vector>
[[gnu::always_inline]] inline void load(Vector& value, const int* from) {
  std::memcpy(&value, from, sizeof value);
}

template <class Vector>
[[gnu::always_inline]] inline void work_over(const Interference& task, int first, const Vector& cap,
                                             Vector& carrying, Vector& fresh) {
  Vector other;
  load(carrying, task.carried_running + first);
  load(fresh, task.unhindered + first);
  load(other, task.whole + first);
  lower_to(fresh, other);
  carrying -= task.not_yet_run;
  fresh -= task.not_yet_run;
  if (task.earlier_whole != nullptr) {
    load(other, task.earlier_carried_running + first);
    raise_to(carrying, other);
    load(other, task.earlier_whole + first);
    raise_to(fresh, other);
  }
  lower_to(carrying, cap);
  lower_to(fresh, cap);
  carrying += (carrying >> 31) & impossible_work;
  fresh += (fresh >> 31) & impossible_work;
}

template <class Vector>
[[gnu::always_inline]] inline unsigned scan_extensions(const DebtWindow& window, int processors, int first,
                                                       const Extensions& executed) {
  constexpr int width = sizeof(Vector) / sizeof(int);
  constexpr Extensions steps{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  const int carriers = std::min(processors - 1, static_cast<int>(window.size));
  unsigned feasible = 0;
  for (int part = 0; part < extension_step; part += width) {
    Vector extension;
    Vector busy;
    load(extension, &steps[part]);
    load(busy, &executed[part]);
    extension += first;
    busy = extension + window.debtor.age - busy;
    Vector surplus = -busy * processors;
    Vector best_gains[max_lane_tasks];  // NOLINT(modernize-avoid-c-arrays): std::array drops attributes
    for (int rank = 0; rank < carriers; ++rank) best_gains[rank] = Vector{};
    for (std::size_t index = 0; index < window.size; ++index) {
      Vector cap = extension + window.tasks[index].in_window;
      lower_to(cap, busy);
      Vector gain;
      Vector fresh;
      work_over(window.tasks[index], first + part, cap, gain, fresh);
      surplus += fresh;
      gain -= fresh;
      for (int rank = 0; rank < carriers; ++rank) {
        const Vector held = best_gains[rank];
        raise_to(best_gains[rank], gain);
        lower_to(gain, held);
      }
    }
    for (int rank = 0; rank < carriers; ++rank) surplus += best_gains[rank];
    Vector bits;
    load(bits, &steps[part]);
    bits = (~surplus >> 31) & ((Vector{} + 1) << bits);
    for (int lane = 0; lane < width; ++lane) feasible |= bits[lane];
  }
  return feasible;
}

unsigned extensions_portable(const DebtWindow& window, int processors, int first,
                             const Extensions& executed) {
  return scan_extensions<Ints4>(window, processors, first, executed);
}

#ifdef __x86_64__
SCHEDCHECK_AVX2 unsigned extensions_avx2(const DebtWindow& window, int processors, int first,
                                         const Extensions& executed) {
  return scan_extensions<Ints8>(window, processors, first, executed);
}

SCHEDCHECK_AVX512 unsigned extensions_avx512(const DebtWindow& window, int processors, int first,
                                             const Extensions& executed) {
  return scan_extensions<Ints16>(window, processors, first, executed);
}
#endif

}  // namespace

ExtensionScan choose_extension_scan([[maybe_unused]] Simd simd) {
#ifdef __x86_64__
  if (simd == Simd::avx512) return extensions_avx512;
  if (simd == Simd::avx2) return extensions_avx2;
#endif
  return extensions_portable;
}

}  // namespace schedcheck
