// Under EDF a job's priority depends on its age, which a demand gives only as a range. A *cut* fixes the
// first job that waited in a tick, and its age. Every other job then ran if it ranks before the cut, and
// waited if not, which narrows its range. With free ties, a job with the cut's own deadline may have done
// either.
//
// Invariant: a tick in which a demanded job waited has a cut, and for_each_cut lists it.
#pragma once

#include "engines/backward/debt_bound.hpp"

namespace schedcheck {

struct Cut {
  int waiter;
  int rank;
  int rank_if_older;  // the next cut for this waiter, or -1 if it can be no older
};

enum class AfterCut { go_on, skip_older, stop };

class Cuts {
 public:
  explicit Cuts(const DebtBound& bound) : bound_(bound) {}

  // By the time to the deadline, and then by task. The smaller runs first.
  [[nodiscard]] int rank(int task, int age) const {
    return (bound_.table(task).deadline - age) << task_bits | task;
  }

  // The least age at which the task's job ranks before the cut.
  [[nodiscard]] int runs_from_age(int task, const Cut& cut) const {
    return bound_.table(task).deadline - ((bound_.free_ties() ? cut.rank : cut.rank - 1 - task) >> task_bits);
  }

  // The greatest age at which it may have waited.
  [[nodiscard]] int waits_until_age(int task, const Cut& cut) const {
    return runs_from_age(task, cut) - (bound_.free_ties() ? 0 : 1);
  }

  // For the tick before `later`.
  template <class Visit>
  void for_each_cut(const Demand& later, const Visit& visit) const {
    const std::optional<int> first = earliest_cut(later);
    for (int task = 0; first && task < std::ssize(later); ++task) {
      const TaskDemand& own = later[task];
      if (own.remaining == 0) continue;
      const int oldest = std::min(own.max_age - 1, bound_.table(task).oldest_with(own.remaining));
      for (int age = std::max(0, own.min_age - 1); age <= oldest && rank(task, age) >= *first; ++age) {
        const AfterCut next = visit(Cut{task, rank(task, age), age < oldest ? rank(task, age + 1) : -1});
        if (next == AfterCut::stop) return;
        if (next == AfterCut::skip_older) break;
      }
    }
  }

 private:
  static constexpr int task_bits = 6;
  static_assert(max_lane_tasks <= 1U << task_bits);

  // The first rank before which m tasks can have a job.
  [[nodiscard]] std::optional<int> earliest_cut(const Demand& later) const {
    std::array<int, max_lane_tasks> best_ranks;
    int candidates = 0;
    for (int task = 0; task < std::ssize(later); ++task) {
      const TaskDemand& own = later[task];
      const bool any_job = own.remaining == 0 || own.min_age == 0;
      const int oldest = any_job ? bound_.table(task).oldest_with(1) : own.max_age - 1;
      if (own.min_age - 1 <= oldest) best_ranks[candidates++] = rank(task, oldest);
    }
    const int last_runner = bound_.processors() - 1;
    if (candidates <= bound_.processors()) return std::nullopt;
    std::nth_element(best_ranks.begin(), best_ranks.begin() + last_runner, best_ranks.begin() + candidates);
    return bound_.free_ties() ? best_ranks[last_runner] >> task_bits << task_bits
                              : best_ranks[last_runner] + 1;
  }

  const DebtBound& bound_;
};

}  // namespace schedcheck
