// What every engine of one analysis shares.
#pragma once

#include "runtime/budget.hpp"
#include "runtime/shortcuts.hpp"
#include "runtime/workers.hpp"

namespace schedcheck {

struct Context {
  explicit Context(const Options& options)
      : workers(options.threads), budget(options), shortcuts(options.without) {}

  [[nodiscard]] bool has(Shortcut shortcut) const { return shortcuts.has(shortcut); }

  Workers workers;
  Budget budget;
  Shortcuts shortcuts;
};

}  // namespace schedcheck
