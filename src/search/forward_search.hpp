// The automaton searched forward, under an order much stronger than the paper's.
//
// One state simulates another if each task has at least as much work left and may release no later, and,
// under EDF, each job pending in the second has the same deadline in the first. Give both the same releases.
// Every job that delays a job in the second is then pending, with the same priority, in the first, so no job
// gets ahead in the first and the relation lasts. This needs a predictable scheduler and D <= T.
#pragma once

#include "model/problem.hpp"
#include "runtime/context.hpp"
#include "search/engine.hpp"

namespace schedcheck {

// Why neither this search nor the backward one can take the problem, or nothing if both can.
std::optional<std::string> why_outside_antichain_searches(const Problem& problem);

std::unique_ptr<Engine> make_forward_search(const Problem& problem, Context& context);

}  // namespace schedcheck
