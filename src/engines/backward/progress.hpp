// How far each job is sure to have got at each age, in any run that has not yet failed.
//
// The profiles start from "no job ever waits" and grow until the debt bound, assuming them of the past,
// cannot break them in the present. By induction over time they then always hold. They limit the work that
// jobs carry into a window, and they often leave no way to fail at all.
#pragma once

#include "engines/backward/limited_carry_in.hpp"
#include "engines/ledger.hpp"
#include "model/scope.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

inline constexpr Scope backward_scope{preemptive_in_fixed_order,
                                      {Feature::response_limit, Feature::free_ties},
                                      max_lane_tasks,
                                      max_lane_value,
                                      false};

class Progress {
 public:
  // Builds on the responses in the ledger, and adds the profiles to it. The waste rule costs more than most
  // searches do.
  Progress(const Problem& problem, Ledger& ledger, Context& context, bool with_waste = false);

  [[nodiscard]] const DebtBound& bound() const { return bound_; }

  // The tables as a step of a proof, if one is wanted. A search that closes adds its demands.
  [[nodiscard]] const Evidence& evidence() const { return evidence_; }

  // Whether a job of the task might be the first to run out of laxity: at this age, or at any.
  [[nodiscard]] bool may_fail_at(std::size_t task, int age) const { return facts_[task].may_fail[age]; }
  [[nodiscard]] bool may_fail(std::size_t task) const;

  // How long every processor can have been busy before the last `age` ticks of a job that waited in them.
  [[nodiscard]] std::optional<int> longest_extension(std::size_t task, int age) const {
    const std::vector<int>& by_age = facts_[task].longest_extension;
    return by_age.empty() ? std::nullopt : std::optional(by_age[age]);
  }

  // For a task that may fail; null under EDF.
  [[nodiscard]] const LimitedCarryIn* limited_carry_in(std::size_t task) const {
    return facts_[task].limited.get();
  }

 private:
  struct Facts {
    int allowed;
    int proved_response;
    std::vector<bool> may_fail;
    std::vector<int> longest_extension = {};
    std::unique_ptr<LimitedCarryIn> limited = {};
  };

  [[nodiscard]] std::optional<int> usable_busy_stretch(int task) const;
  int least_executed(int task, int age, int executed, std::vector<Extensions>& by_extension);
  bool grow_profile(int task);
  [[nodiscard]] Fact to_fact(int task, Assumes assumes) const;
  [[nodiscard]] proof::ClosedDemands as_step() const;
  void find_longest_extensions(int task);

  Context& context_;
  CarryInRules rules_;
  DebtBound bound_;
  Demand nothing_demanded_;
  std::vector<Facts> facts_;
  Evidence evidence_;
};

}  // namespace schedcheck
