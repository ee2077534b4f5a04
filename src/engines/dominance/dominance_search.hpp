// A breadth-first search that keeps only minimal points, on all the threads of the context.
#pragma once

#include "engines/dominance/rules.hpp"
#include "engines/engine.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// Gets the points that were expanded, if a proof is wanted.
using OnClosed = std::function<void(proof::Table)>;

// Calls `on_closed` if it has shown that no goal can be reached. With a width it is a *beam*, which expands
// only so many points of each layer, the most promising, and shows nothing once it has left one out.
std::unique_ptr<Engine> make_dominance_search(std::unique_ptr<Rules> rules, OnClosed on_closed,
                                              Context& context, std::size_t width = never);

}  // namespace schedcheck
