// Every shortcut can be switched off, for research and so that tests can set it against the plain search.
#pragma once

#include <array>
#include <bitset>
#include <string>
#include <string_view>
#include <vector>

namespace schedcheck {

enum class Shortcut {
  // Stages of `auto`
  trivial,
  density,
  one_processor,
  response_bound,
  synchronous,
  local_search,
  packing,
  backward,
  beam,
  repeating_run,
  varied_runs,
  as_sporadic,
  fixed_ties,
  coarse_copies,
  // Rules of the backward search
  progress,
  debt,
  carry_in,
  past_window,
  busy_window,
  lookahead,
  late_release,
  failure_past,
  // Rules of the free-time bound, which shares past-window and busy-window
  waste,
  idle_time,
  joint_wait,
  set_aside,
  carrier_cases,
  zero_laxity,
  // Machinery
  side_hunts,
  tree,
  avx512,
  avx2,
  trim,
};

inline constexpr auto shortcut_names = std::to_array<std::string_view>(
    {"trivial",     "density",       "one-processor", "response-bound", "synchronous", "local-search",
     "packing",     "backward",      "beam",          "repeating-run",  "varied-runs", "as-sporadic",
     "fixed-ties",  "coarse-copies", "progress",      "debt",           "carry-in",    "past-window",
     "busy-window", "lookahead",     "late-release",  "failure-past",   "waste",       "idle-time",
     "joint-wait",  "set-aside",     "carrier-cases", "zero-laxity",    "side-hunts",  "tree",
     "avx512",      "avx2",          "trim"});
static_assert(shortcut_names.size() == static_cast<std::size_t>(Shortcut::trim) + 1);

constexpr std::string_view name_of(Shortcut shortcut) {
  return shortcut_names[static_cast<std::size_t>(shortcut)];
}

class Shortcuts {
 public:
  // Throws std::invalid_argument for an unknown name.
  explicit Shortcuts(const std::vector<std::string>& switched_off = {});

  [[nodiscard]] bool has(Shortcut shortcut) const { return !off_[static_cast<std::size_t>(shortcut)]; }

 private:
  std::bitset<shortcut_names.size()> off_;
};

}  // namespace schedcheck
