// Predictable periodic tasks without jitter: simulates the one run in which every job
// takes its wcet, from event to event and in flat memory, until its state repeats.
//
// Invariant: if the run has the same jobs pending, with the same work left, at two instants that are whole
// hyperperiods apart and not before the last offset, then it repeats from there for ever. Arrivals after the
// two are the same, and so are the pending jobs' ages. Every job's response has then been seen: a job that is
// pending at the second instant finishes as an earlier one did, and going back, some such job finished before
// it.
//
// By predictability no job finishes later when others run for less, on the tick or off it. If no tie ever
// decided who ran, every way to break ties gives this same run. Otherwise it proves nothing about free ties.
#pragma once

#include "engines/engine.hpp"
#include "engines/ledger.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

inline constexpr Scope repeating_run_scope{
    preemptive_in_fixed_order,
    {Feature::late_deadline, Feature::overlong_job, Feature::response_limit, Feature::late_response,
     Feature::periodic, Feature::free_ties}};

// For a periodic problem. `responses_seen` is by task, and is raised as the run goes on.
std::unique_ptr<Engine> make_repeating_run(const Problem& problem, Ledger& ledger,
                                           std::vector<Ticks>& responses_seen, Context& context);

}  // namespace schedcheck
