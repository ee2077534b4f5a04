// The debt inequality over a window that is extended into the past, to the start of its busy stretch.
//
// Invariant: if a run exists in which every processor was busy for exactly `extension` ticks before the
// window, and the debtor ran at most `executed` ticks in it, the test passes. In the tick before, a processor
// was free, so at most m - 1 jobs are carried in and each has just run. The rivals must then fill every
// processor in each busy tick, and no task can give more than one tick of work to each.
#pragma once

#include <array>

#include "engines/backward/demand.hpp"
#include "engines/dominance/rules.hpp"
#include "runtime/simd.hpp"

namespace schedcheck {

// One task's work at a priority above a debtor's. Element A of each table is for the debtor's window extended
// A ticks into the past.
struct Interference {
  const int* carried_running;
  const int* unhindered;
  const int* whole;
  int not_yet_run;  // of the last job
  int in_window;    // the most it can give to the debt, without extension
  // If the demanded job may rank below the debtor, the same for the jobs before it alone; else null.
  const int* earlier_carried_running;
  const int* earlier_whole;
};

// The interference on one debtor.
struct DebtWindow {
  Debtor debtor;
  std::size_t size;
  int surplus;  // work beyond what the debt needs, when any task may carry a job in
  std::array<Interference, max_lane_tasks> tasks;
};

// Work so negative that no sum recovers from it.
inline constexpr int impossible_work = -(1 << 23);

// The inequality in plain words. The search uses the scan below, which is tested against it.
bool rivals_can_fill(const DebtWindow& window, int processors, int extension, int executed);

inline constexpr int extension_step = 16;
using Extensions = std::array<int, extension_step>;

// Bit i is rivals_can_fill(window, processors, first + i, executed[i]).
using ExtensionScan = unsigned (*)(const DebtWindow& window, int processors, int first,
                                   const Extensions& executed);
ExtensionScan choose_extension_scan(Simd simd);

}  // namespace schedcheck
