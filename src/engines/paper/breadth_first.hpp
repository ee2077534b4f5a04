// Algorithms 1 and 2 of the paper, which differ only in how they keep R, the states that have been reached:
//
//   R = {S0}
//   repeat
//     R = R + Post(R)     ExactStore keeps them all (bf), and IdleAntichainStore only Max(R) (acbf)
//     if R has a failure state, return Reachable
//   until R has not changed
//   return Not reachable
//
// Only what the last step added is expanded, as the successors of the rest are in R or simulated by it. There
// is no other shortcut, so the counts of states can be cited.
#pragma once

#include "engines/paper/packed/exact_store.hpp"
#include "engines/paper/packed/idle_antichain_store.hpp"
#include "engines/paper/packed/search_space.hpp"

namespace schedcheck {

enum class Failures { reachable, not_reachable, not_known_yet };
enum class OnFailure { finish_the_step, stop_at_once };

template <class Store>
class BreadthFirst {
 public:
  BreadthFirst(const Problem& problem, Budget& budget, OnFailure on_failure)
      : space_(problem),
        reached_(problem, space_.layout(), budget),
        budget_(budget),
        on_failure_(on_failure) {
    reached_.insert(space_.start().data(), no_row);
    end_step();
  }

  // One state at a time. It pauses once the budget has spent `until`, and the next call goes on from there.
  Failures search(Work until) {
    do {
      add_successors_of(next_++);
      if (has_failure() && on_failure_ == OnFailure::stop_at_once) return Failures::reachable;
      if (next_ < end_of_step_) continue;
      end_step();
      if (has_failure()) return Failures::reachable;
      if (next_ == end_of_step_) return Failures::not_reachable;
    } while (budget_.spent() < until);
    return Failures::not_known_yet;
  }

  [[nodiscard]] bool has_failure() const { return !failure_.empty(); }

  Run run_to_failure() {
    std::vector<std::vector<Word>> path = reached_.log().path_to(failure_parent_);
    path.push_back(failure_);
    return space_.run_along(path);
  }

  // R, as the last whole step left it.
  template <class Visit>
  void for_each_reached(const Visit& visit) const {
    for (RowId row = 0; row < end_of_step_; ++row) {
      if (reached_.kept_after_last_step(row)) visit(reached_.log()[row]);
    }
  }

  [[nodiscard]] std::uint64_t steps() const { return steps_ended_ - 1; }
  [[nodiscard]] const SearchSpace& space() const { return space_; }

  // Adds to the budget's statistics what has happened since the last call.
  void publish_counts() {
    const auto stored = static_cast<std::int64_t>(reached_.size());
    budget_.count_states(stored - std::exchange(published_, stored), std::exchange(expanded_, 0), depth_);
  }

 private:
  void add_successors_of(RowId row) {
    depth_ = steps_ended_;
    if (!reached_.kept_after_last_step(row)) return;
    ++expanded_;
    space_.for_each_successor(reached_.log()[row], [&](const Word* successor, bool fails) {
      if (fails && !has_failure()) {
        failure_.assign(successor, successor + space_.layout().words());
        failure_parent_ = row;
      }
      reached_.insert(successor, row);
      if (++successors_ % successors_a_charge == 0) charge();
      return !fails || on_failure_ == OnFailure::finish_the_step;
    });
  }

  void end_step() {
    reached_.end_step();
    end_of_step_ = reached_.log().size();
    ++steps_ended_;
  }

  void charge() {
    publish_counts();
    budget_.spend(successors_a_charge * (60 + 30 * space_.layout().words()));
  }

  static constexpr unsigned successors_a_charge = 64;

  SearchSpace space_;
  Store reached_;  // it logs its states in the order in which they came
  Budget& budget_;
  OnFailure on_failure_;
  RowId next_ = 0;  // to be expanded
  RowId end_of_step_ = 0;
  std::vector<Word> failure_;
  RowId failure_parent_ = no_row;
  std::uint64_t steps_ended_ = 0;
  std::uint64_t depth_ = 0;
  std::uint64_t successors_ = 0;
  std::uint64_t expanded_ = 0;
  std::int64_t published_ = 0;
};

}  // namespace schedcheck
