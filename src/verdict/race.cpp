#include "verdict/race.hpp"

namespace schedcheck {
namespace {

constexpr Work turn_work = 100;  // so that the clock of an engine always moves

}  // namespace

Race::Race(std::vector<Entrant> entrants, const Ledger& ledger, Context& context)
    : ledger_(ledger), context_(context) {
  Work all_shares = 0;
  for (const Entrant& entrant : entrants) all_shares += entrant.terms.share;
  runners_.reserve(entrants.size());
  for (Entrant& entrant : entrants) {
    const double head_start = std::min(entrant.terms.head_start, context.tuning.longest_head_start);
    runners_.push_back({std::move(entrant), head_start / static_cast<double>(all_shares)});
  }
}

void Race::retire(std::vector<Runner>::iterator runner) {
  Terms& terms = runner->entrant.terms;
  if (terms.later_shares.empty()) {
    runners_.erase(runner);
    return;
  }
  runner->engine.reset();
  terms.share = terms.later_shares.front();
  terms.later_shares.erase(terms.later_shares.begin());
}

std::optional<Finding> Race::take_turn() {
  Budget& budget = context_.budget;
  context_.status.open_tasks = ledger_.open_tasks();
  const auto next = std::min_element(runners_.begin(), runners_.end(),
                                     [](const Runner& a, const Runner& b) { return a.clock < b.clock; });
  const Entrant& entrant = next->entrant;
  const Work before = budget.spent();
  try {
    if (!next->engine) next->engine = entrant.make();
    if (next->engine->exhausted() || next->work >= entrant.terms.most_work) {
      retire(next);
      return std::nullopt;
    }
    if (std::optional<Failure> failure = next->engine->advance())
      return Finding{std::move(*failure), entrant.name};
  } catch (const OutOfMemory&) {
    retire(next);
    if (std::none_of(runners_.begin(), runners_.end(),
                     [](const Runner& each) { return each.entrant.terms.exact; }))
      throw;
    return std::nullopt;
  }
  if (!ledger_.complete()) budget.spend(turn_work);
  next->work += budget.spent() - before;
  next->clock += static_cast<double>(budget.spent() - before) / static_cast<double>(entrant.terms.share);
  return std::nullopt;
}

std::optional<Finding> Race::finish() {
  std::optional<Finding> finding;
  while (!finding && !is_over()) finding = take_turn();
  return finding;
}

}  // namespace schedcheck
