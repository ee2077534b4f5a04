// The hunts: engines that try promising runs. They can find a failure, and never rule one out.
#pragma once

#include "engines/engine.hpp"
#include "engines/ledger.hpp"
#include "model/periodic_pattern.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

inline constexpr Scope periodic_hunt_scope{
    any_scheduler,
    {Feature::late_deadline, Feature::overlong_job, Feature::jitter, Feature::periodic, Feature::free_ties}};

std::unique_ptr<Engine> make_periodic_hunt(const Problem& problem, const PeriodicPattern& pattern,
                                           std::size_t most_jobs, Budget& budget);

inline constexpr Scope varied_runs_scope{
    any_scheduler,
    {Feature::late_deadline, Feature::overlong_job, Feature::response_limit, Feature::jitter,
     Feature::periodic, Feature::free_ties}};

std::unique_ptr<Engine> make_varied_runs(const Problem& problem, Context& context);

inline constexpr Scope local_search_scope{ranked_schedulers,
                                          {Feature::late_deadline, Feature::overlong_job,
                                           Feature::response_limit, Feature::jitter, Feature::free_ties}};

// Tasks that the ledger shows safe are passed over. It may go on after a failure, and with other wcets in the
// problem.
std::unique_ptr<Engine> make_local_search(const Problem& problem, const Ledger& ledger, Context& context,
                                          std::uint64_t seed = 1);

// It hunts on the caller's thread at first, and for good if there is no other.
std::unique_ptr<Engine> make_side_hunts(const Problem& problem, const Ledger& ledger, Context& context);

}  // namespace schedcheck
