// What an argument is sound for. Each engine, formula, reduction and lemma declares a Scope beside its
// argument, and refuses whatever is outside it. So a new scheduler or feature is kept out until someone has
// extended that argument.
#pragma once

#include "model/arithmetic.hpp"
#include "model/problem.hpp"

namespace schedcheck {

struct SchedulerClass {
  std::string_view description;
  bool (*contains)(const Guarantees& guarantees);
};

inline constexpr SchedulerClass any_scheduler{"any scheduler",
                                              [](const Guarantees& /*none*/) { return true; }};
inline constexpr SchedulerClass preemptive_in_fixed_order{
    "preemptive EDF or fixed priority",
    [](const Guarantees& own) { return own.preemptive && own.job_order != JobOrder::varying; }};
inline constexpr SchedulerClass ranked_schedulers{
    "a scheduler that ranks by task, deadline or laxity", [](const Guarantees& own) {
      return own.job_order != JobOrder::varying || own.laxity_rule != LaxityRule::none;
    }};
inline constexpr SchedulerClass fixed_priorities{
    "fixed priorities", [](const Guarantees& own) { return own.job_order == JobOrder::by_task; }};
inline constexpr SchedulerClass following_edf{"EDF, or a scheduler that follows it",
                                              [](const Guarantees& own) { return own.follows_safe_edf; }};

// All that a scope looks at.
struct Traits {
  Traits(const Problem& problem)
      : set(problem.set), guarantees(problem.guarantees()), features(problem.features()) {}
  Traits(const TaskSet& own)
      : set(own), guarantees(find_scheduler(own.scheduler).guarantees), features(features_of(own)) {}

  const TaskSet& set;
  const Guarantees& guarantees;
  Features features;
};

struct Scope {
  SchedulerClass schedulers;
  Features features;
  std::size_t most_tasks = max_tasks;
  Ticks most_wcet_plus_period = never;
  bool takes_equal_priorities = true;  // if it takes free ties at all

  [[nodiscard]] bool covers(const Traits& traits) const;

  // Why a set is outside, in words that can follow "cannot take this set: ".
  [[nodiscard]] std::optional<std::string> objection(const Traits& traits) const;

  // For a caller that should have asked first. Throws std::logic_error, in every kind of build.
  const Problem& admit(const Problem& problem) const;

  // For something that the user has asked for. Throws std::invalid_argument.
  void demand(const TaskSet& set, const std::string& who) const;
};

// A problem is *predictable* if less work never delays any job: a shorter job, a job left out, or another
// processor. Suppose that every job has at most as much left in run A as in run B, and that one runs in B but
// waits in A. The m tasks that are ahead of it in A are ahead of it in B too, so it cannot run in B.
inline constexpr Scope predictability_scope{preemptive_in_fixed_order, independent_tasks};

inline bool is_predictable(const Traits& traits) { return predictability_scope.covers(traits); }

}  // namespace schedcheck
