// How far the wcets of one cluster may grow, or must shrink.
//
// Invariant: a job may always run for less than its wcet, so the runs of a set with smaller wcets are among
// those of the larger. A proof thus carries down and a miss up. That needs a scheduler that does not rank by
// the wcet.
#pragma once

#include "questions/margins/margin_ends.hpp"
#include "questions/parts.hpp"
#include "questions/prober.hpp"

namespace schedcheck {

inline constexpr Scope margin_scope{
    {"a scheduler that does not rank by the wcet",
     [](const Guarantees& own) { return own.laxity_rule == LaxityRule::none; }},
    independent_tasks};

class ClusterMargins {
 public:
  ClusterMargins(Part& part, const Options& options, Context& context);

  // These settle the part's verdict too, if what they find implies it. narrow() throws Stopped at a limit.
  void decide_as_given(Work work);
  void narrow(MarginRange& range, Work work);

  std::vector<MarginRange> ranges;

 private:
  void push_ends(MarginRange& range, Work work);
  void take_proof(MarginRange& range, Ticks value, Result result);
  void take_miss(MarginRange& range, Ticks value);
  void note_safe(MarginRange& range, Ticks value) const;
  void note_miss(MarginRange& range, Ticks value) const;
  [[nodiscard]] Ticks least_alike(const MarginRange& range, Ticks value) const;
  void follow_miss_down(MarginRange& range);
  bool ask(MarginRange& range, Ticks value, Work work);
  void settle_as_given(Result result);

  Part& part_;
  const Options& options_;
  Context& context_;
  Prober prober_;
  Cluster whole_;
  bool has_ends_;
  bool is_beyond_search_;
};

}  // namespace schedcheck
