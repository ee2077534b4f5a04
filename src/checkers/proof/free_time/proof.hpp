// What the free-time bound finds, and confirm() checks. docs/soundness/free-time-bound.md has the whole
// argument.
#pragma once

#include <vector>

#include "model/milestone.hpp"

namespace schedcheck::free_time {

// If the claim is false, the rivals left more than `idle` processor time unused in the last `reach` before
// the victim's release.
struct IdleEntry {
  Ticks reach;
  Ticks idle;
};

// Without preemption: a blocking stretch that starts at most `reach` before the victim's release, and no
// nearer than the entry before allows, lasts at most `length`.
struct StretchEntry {
  Ticks reach;
  Ticks length;
};

// A tree in preorder. An inner node tells apart whether a task carries a job in: first that it does, then
// that it does not. A leaf has the delay that holds in its case.
struct CaseNode {
  static constexpr Ticks leaf = -1;
  Ticks carrier;
  Ticks delay = 0;
};

// A milestone of the victim, and at most one kind of support for it.
struct Claim {
  Milestone milestone;
  // The victim is the job-th since its task last had nothing pending, and the milestone counts the work of
  // all of these. Under fixed priority that makes no difference, and it stays 1.
  Ticks job = 1;
  std::vector<IdleEntry> past = {};  // the farthest first
  // Tasks that `past` takes to run all the time. Each is left out of it, together with one processor.
  std::vector<std::size_t> set_aside = {};
  std::vector<CaseNode> cases = {};
  std::vector<StretchEntry> stretches = {};  // the nearest first
};

// The rules that may be used. Each only tightens an inequality.
struct Rules {
  bool waste = true;
  bool past_window = true;
  bool joint_wait = true;
  Ticks waste_samples = 8;  // placings of a carried job that are told apart
  // 1 if the proof is only for runs on the tick, in which "more than x" means "at least x + 1"; else 0.
  Ticks tick = 0;
};

// On the tick a sum of fractions may be rounded down as a whole, so its terms keep this many binary places.
inline int fraction_bits(const Rules& rules) { return rules.tick > 0 ? 8 : 0; }

struct Proof {
  Ticks parts = 1;  // every time counts in this many parts of a tick
  Rules rules = {};
  std::vector<std::vector<Claim>> claims = {};  // by task; each may use those before it
};

}  // namespace schedcheck::free_time
