// Searches backward from each task's failure in turn, for an empty system that leads to it.
#pragma once

#include "engines/backward/progress.hpp"
#include "engines/engine.hpp"

namespace schedcheck {

std::unique_ptr<Engine> make_backward_search(const Problem& problem, Ledger& ledger, Context& context);

}  // namespace schedcheck
