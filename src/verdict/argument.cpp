#include <set>

#include "verdict/decide.hpp"

namespace schedcheck {
namespace {

// The last fact about a task is the strongest, so one step often serves them all.
template <class Counts>
void add_last_steps(const Ledger& ledger, std::size_t tasks, const Counts& counts,
                    std::set<const proof::Step*>& needed) {
  std::vector<const proof::Step*> last(tasks);
  for (const Fact& fact : ledger.facts()) {
    if (fact.response && fact.grounds.evidence && counts(fact.grounds))
      last[fact.task] = fact.grounds.evidence.get();
  }
  if (std::find(last.begin(), last.end(), nullptr) == last.end()) needed.insert(last.begin(), last.end());
}

}  // namespace

proof::Argument argument_of(const Problem& problem, const Ledger& ledger) {
  const auto is_continuous = [](const Grounds& grounds) { return grounds.time == TimeModel::continuous; };
  const auto has_any_ties = [](const Grounds& grounds) { return grounds.ties == TieBreak::any; };
  std::set<const proof::Step*> needed;
  add_last_steps(ledger, problem.size(), is_continuous, needed);
  add_last_steps(ledger, problem.size(), has_any_ties, needed);
  if (needed.empty())
    add_last_steps(
        ledger, problem.size(), [](const Grounds& /*any*/) { return true; }, needed);
  // The backward search builds on every response before it.
  const bool needs_all = std::any_of(needed.begin(), needed.end(), [](const proof::Step* step) {
    return std::holds_alternative<proof::ClosedDemands>(*step);
  });
  proof::Argument argument{problem.set.ties};
  std::set<const proof::Step*> taken;
  for (const Fact& fact : ledger.facts()) {
    const Evidence& step = fact.grounds.evidence;
    const bool helps = fact.response || (step && std::holds_alternative<proof::ClosedDemands>(*step));
    if (step && helps && (needs_all || needed.contains(step.get())) && taken.insert(step.get()).second)
      argument.steps.push_back(step);
  }
  return argument;
}

}  // namespace schedcheck
