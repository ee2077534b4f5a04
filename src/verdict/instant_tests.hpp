// The tests that need no search. docs/soundness/verdicts.md says why each is sound.
#pragma once

#include "runtime/context.hpp"
#include "verdict/race.hpp"

namespace schedcheck {

// Whether periodic arrivals build a backlog without end.
bool is_overloaded(const Problem& problem);

// One job that fails with nothing in its way.
std::optional<Failure> find_overlong_job(const Problem& problem);

// Returns a failure, or completes the ledger, or does neither if no test applies.
std::optional<Finding> test_instantly(const Problem& problem, Ledger& ledger, Context& context);

// For one processor without preemption, whose usual test holds only on the tick: adds a proof in continuous
// time to the ledger, if there is one.
void test_blocking_at_any_tick(const Problem& problem, Ledger& ledger, Context& context);

}  // namespace schedcheck
