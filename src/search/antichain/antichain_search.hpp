// A breadth-first search that keeps only minimal points, on all the threads of the context.
#pragma once

#include "runtime/context.hpp"
#include "search/antichain/rules.hpp"
#include "search/engine.hpp"

namespace schedcheck {

inline constexpr std::size_t unlimited_width = std::numeric_limits<std::size_t>::max();

// With a width, only that many points of each layer are expanded, the most promising first. Such a beam can
// find a goal, but if it has left points out it ends exhausted and not with a proof.
std::unique_ptr<Engine> make_antichain_search(std::unique_ptr<Rules> rules, Context& context,
                                              std::size_t width = unlimited_width);

}  // namespace schedcheck
