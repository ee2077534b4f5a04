// Races on a related problem, which take their turns inside the race on the given one. If the related problem
// has all the runs of the given one, its proofs count. If its runs are among the given one's, its misses do.
#pragma once

#include "engines/engine.hpp"
#include "engines/ledger.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// Proves. Sporadic tasks may arrive periodically, and their searches do not depend on the hyperperiod.
inline constexpr Scope as_sporadic_scope{any_scheduler, independent_tasks};
std::unique_ptr<Engine> make_sporadic_race(const Problem& problem, Ledger& ledger, Context& context);

// Finds misses. One order for ties is among all orders, and more engines can take it.
inline constexpr Scope fixed_ties_scope{preemptive_in_fixed_order, {Feature::free_ties}};
std::unique_ptr<Engine> make_fixed_ties_race(const Problem& problem, Ledger& ledger, Context& context);

// Finds misses, in the set divided by its common factor. Round numbers allow misses in which many things must
// meet exactly, and the local search seldom hits those.
inline constexpr Scope coarse_copy_scope{preemptive_in_fixed_order, {Feature::free_ties}};
std::unique_ptr<Engine> make_coarse_copy_race(const Problem& problem, Ledger& ledger, Context& context);

}  // namespace schedcheck
