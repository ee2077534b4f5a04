// The automaton searched forward, under an order much stronger than the paper's. It stores fewer states than
// acbf, but is no faster, so it runs only on request.
//
// One state simulates another if each task has at least as much work left and may release no later, and,
// under EDF, each job pending in the second has the same deadline in the first. Give both the same releases,
// and the same order of ties at each tick. Every job that delays a job in the second is then pending, with
// the same priority, in the first, so no job gets ahead in the first and the relation lasts.
#pragma once

#include "engines/dominance/rules.hpp"
#include "engines/engine.hpp"
#include "engines/ledger.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

inline constexpr std::string_view forward_search_name = "forward";

inline constexpr Scope forward_scope{preemptive_in_fixed_order,
                                     {Feature::overlong_job, Feature::response_limit, Feature::free_ties},
                                     max_lane_tasks,
                                     max_lane_value};

std::unique_ptr<Engine> make_forward_search(const Problem& problem, Ledger& ledger, Context& context);

}  // namespace schedcheck
