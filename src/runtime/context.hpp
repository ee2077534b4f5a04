// What every engine of one analysis shares.
#pragma once

#include "runtime/budget.hpp"
#include "runtime/shortcuts.hpp"
#include "runtime/status.hpp"
#include "runtime/tuning.hpp"
#include "runtime/workers.hpp"

namespace schedcheck {

struct Context {
  explicit Context(const Options& options, const Tuning& own_tuning = {})
      : workers(options.threads), budget(options), shortcuts(options.without), tuning(own_tuning) {}

  [[nodiscard]] bool has(Shortcut shortcut) const { return shortcuts.has(shortcut); }

  Workers workers;
  Budget budget;
  Shortcuts shortcuts;
  Tuning tuning;
  Status status;
  Ticks most_parts_of_a_tick = max_ticks;
  bool wants_proof = false;
};

}  // namespace schedcheck
