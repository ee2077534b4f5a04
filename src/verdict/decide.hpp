// The verdict on one set: the instant tests, then the race, and then the replay of a miss.
#pragma once

#include "engines/ledger.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// A verdict, with the work behind it, for further questions to build on.
struct Decision {
  explicit Decision(const TaskSet& set) : problem(set), ledger(problem) {}

  // Behind a schedulable verdict that was reached while a proof was wanted.
  [[nodiscard]] std::vector<proof::Argument> arguments() const;

  Problem problem;
  Ledger ledger;
  Result result;                      // without response times or statistics
  std::vector<Ticks> responses_seen;  // by the problem's tasks, if an engine kept them
  bool certain_miss = false;  // a test has shown one, though the verdict is unknown for want of a witness
  bool misses_with_other_ties = false;
  std::optional<proof::Argument> for_any_ties = {};  // if that took a search of its own
};

// For a complete ledger.
Result schedulable_result(const Problem& problem, const Ledger& ledger);

// Throws std::invalid_argument if the options cannot be used on this set.
void validate(const TaskSet& set, const Options& options);

// Whether only the bound and the hunts have a chance.
bool is_beyond_search(const Problem& problem, const Tuning& tuning);

// Whether a known algorithm can take the set.
bool can_take(const std::string& algorithm, const TaskSet& set);

// For one cluster, on its tick.
Decision decide(const TaskSet& set, const std::string& algorithm, Context& context);

// The steps behind a complete ledger, without those that nothing needs.
proof::Argument argument_of(const Problem& problem, const Ledger& ledger);

}  // namespace schedcheck
