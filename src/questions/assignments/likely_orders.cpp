#include "questions/assignments/likely_orders.hpp"

#include <cmath>
#include <numeric>

#include "engines/free_time/claim_search.hpp"
#include "engines/free_time/response_bound.hpp"

namespace schedcheck {
namespace {

template <class Key>
Order sorted_by(const TaskSet& set, const Key& key) {
  Order order(set.tasks.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return key(set.tasks[a]) < key(set.tasks[b]); });
  return order;
}

Problem problem_of(const TaskSet& set, const Order& order) {
  TaskSet own{{}, set.processors, set.scheduler};
  for (const std::size_t task : order) own.tasks.push_back(set.tasks[task]);
  return Problem(own);
}

// The place of the first open task, and a score: fewer open tasks are better, and then a later first one.
std::pair<std::size_t, double> progress_of(const TaskSet& set, const Order& order, const BoundEffort& effort,
                                           Context& context) {
  const Problem problem = problem_of(set, order);
  Ledger ledger(problem);
  make_response_bound(problem, effort, BoundGoal::every_task, ledger, context)->finish();
  std::size_t first_open = 0;
  while (first_open < problem.size() && ledger.response(first_open)) ++first_open;
  return {first_open,
          static_cast<double>(first_open) - static_cast<double>(problem.size() * ledger.open_tasks())};
}

}  // namespace

std::vector<Order> textbook_orders(const TaskSet& set) {
  std::vector<Order> orders;
  const auto add = [&](Order order) {
    if (std::find(orders.begin(), orders.end(), order) == orders.end()) orders.push_back(std::move(order));
  };
  if (!set.priorities.empty()) add(task_order(set));
  // Davis and Burns's k, after Andersson and Jonsson.
  const double m = set.processors;
  const double usual = (m - 1 + std::sqrt(5 * m * m - 6 * m + 1)) / (2 * m);
  for (const double k : {0.0, usual, 1.0, 0.5, 1.5, 2.0, 3.0}) {
    add(sorted_by(set, [&](const Task& task) {
      return static_cast<double>(task.deadline - task.jitter) - k * static_cast<double>(task.wcet);
    }));
  }
  add(sorted_by(set, [](const Task& task) { return task.period; }));
  return orders;
}

AudsleyOutcome assign_from_the_bottom(Order start, const std::function<bool(const Order&)>& fits_last) {
  Order below;
  for (bool placed = true; placed && !start.empty();) {
    placed = false;
    for (std::ptrdiff_t candidate = std::ssize(start); !placed && candidate-- > 0;) {
      Order trial = start;
      std::rotate(trial.begin() + candidate, trial.begin() + candidate + 1, trial.end());
      placed = fits_last(trial);
      if (!placed) continue;
      below.insert(below.begin(), start[candidate]);
      start.erase(start.begin() + candidate);
    }
  }
  const bool is_complete = start.empty();
  start.insert(start.end(), below.begin(), below.end());
  return {std::move(start), is_complete};
}

bool last_fits_by_bound(const TaskSet& set, const Order& order, const BoundEffort& effort, Context& context) {
  const Problem problem = problem_of(set, order);
  if (!response_bound_scope.covers(problem) || !problem.only_lower_indices_delay()) return false;
  free_time::System system(
      problem, 1,
      {.joint_wait = effort.joint_wait, .waste_samples = effort.waste_samples, .tick = set.any_tick ? 0 : 1});
  const std::size_t last = order.size() - 1;
  for (std::size_t task = 0; task < last; ++task) system.believe(task, {});
  system.believe(last, free_time::claims_by_priority(system, last, effort, context));
  return !system.tasks[last].open;
}

std::optional<Order> repair_by_bound(const TaskSet& set, Order order, const BoundEffort& effort,
                                     Context& context) {
  if (!response_bound_scope.covers(problem_of(set, order))) return std::nullopt;
  auto [first_open, score] = progress_of(set, order, effort, context);
  for (std::size_t distance = 1; first_open < order.size() && distance <= first_open;) {
    Order trial = order;
    const auto open = trial.begin() + static_cast<std::ptrdiff_t>(first_open);
    std::rotate(open - static_cast<std::ptrdiff_t>(distance), open, open + 1);
    const auto [trial_first_open, trial_score] = progress_of(set, trial, effort, context);
    if (trial_score <= score) {
      distance += 1 + distance / 4;
      continue;
    }
    order = std::move(trial);
    first_open = trial_first_open;
    score = trial_score;
    distance = 1;
  }
  return first_open == order.size() ? std::optional(order) : std::nullopt;
}

}  // namespace schedcheck
