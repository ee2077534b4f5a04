// Priority orders that are worth trying. Nothing rests on them: each is checked like any other set.
#pragma once

#include "model/problem.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

using Order = std::vector<std::size_t>;  // the first to run comes first

// The set's own if it has priorities, then deadline monotonic, D - kC for several k, and rate monotonic.
std::vector<Order> textbook_orders(const TaskSet& set);

// Audsley's method: from the bottom up, each place goes to a task that `fits_last` below all those left,
// which it is given in the order of `start`. If none does, the order is as far as it came, with the others
// above.
struct AudsleyOutcome {
  Order order;
  bool is_complete;
};
AudsleyOutcome assign_from_the_bottom(Order start, const std::function<bool(const Order&)>& fits_last);

// For the tasks of `order` alone, by the free-time bound with the others taken to use all their slack. Their
// order then makes no difference, as Audsley's method needs.
bool last_fits_by_bound(const TaskSet& set, const Order& order, const BoundEffort& effort, Context& context);

// Moves the first task that the bound leaves open up, for as long as that helps. Returns the order once none
// is.
std::optional<Order> repair_by_bound(const TaskSet& set, Order order, const BoundEffort& effort,
                                     Context& context);

}  // namespace schedcheck
