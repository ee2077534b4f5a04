// Can a job have waited as long as a demand says? It waits only while m jobs of higher priority run, so the
// other tasks' work must be enough. docs/soundness/backward-search.md proves each test here.
//
// Invariant: in a run that meets the demand and has not failed before, no task gives the debtor more work
// than interference() says.
#pragma once

#include <cassert>
#include <utility>

#include "engines/backward/busy_window.hpp"
#include "engines/backward/failure_past.hpp"

namespace schedcheck {

class DebtBound {
 public:
  // For tasks with C <= D <= T.
  DebtBound(const Problem& problem, Simd simd, Budget& budget);

  [[nodiscard]] const WorkloadTable& table(std::size_t task) const { return tables_[task]; }
  WorkloadTable& table(std::size_t task) { return tables_[task]; }
  [[nodiscard]] int processors() const { return processors_; }
  [[nodiscard]] bool by_deadline() const { return by_deadline_; }
  [[nodiscard]] bool free_ties() const { return free_ties_; }

  [[nodiscard]] int longest_tabulated_extension() const { return longest_extension_; }

  // Tasks from this index on cannot delay the debtor.
  [[nodiscard]] std::size_t rivals(int debtor_task) const {
    return by_deadline_ ? tables_.size() : debtor_task;
  }

  [[nodiscard]] Interference interference(int task, const TaskDemand& demand, const Debtor& debtor) const;
  void measure(const Demand& demand, const Debtor& debtor, DebtWindow& window) const;

  // A bit for each of the extensions first, first + 1, ... that the rivals can fill.
  [[nodiscard]] unsigned feasible_extensions(const DebtWindow& window, int first,
                                             const Extensions& executed) const {
    const unsigned feasible = scan_extensions_(window, processors_, first, executed);
    assert(((feasible & 1) != 0) == rivals_can_fill(window, processors_, first, executed[0]));
    return feasible;
  }

  // The longest stretch in which the task's rivals can keep every processor busy, if it is short enough for
  // the tables.
  [[nodiscard]] std::optional<int> longest_busy_stretch(int task) const;

 private:
  int processors_;
  bool by_deadline_;
  bool free_ties_;
  int longest_extension_;
  ExtensionScan scan_extensions_;
  std::vector<WorkloadTable> tables_;
};

inline Interference DebtBound::interference(int task, const TaskDemand& demand, const Debtor& debtor) const {
  const WorkloadTable& own = tables_[task];
  int remaining = demand.remaining;
  int age = demand.min_age;
  int earlier_age = 0;
  if (task == debtor.task) {
    remaining = 0;
    age = debtor.age + own.period;
  } else if (by_deadline_) {
    const int outranks_from =
        own.deadline - tables_[debtor.task].deadline + debtor.age + (task > debtor.task && !free_ties_);
    if (age < outranks_from) {
      if (remaining > 0) earlier_age = std::max(age + own.period, outranks_from);
      age = outranks_from;
      if (remaining > 0 && demand.max_age < outranks_from) {
        remaining = 0;
        age = std::exchange(earlier_age, 0);
      }
    }
  }
  const int at = debtor.age - std::max(age, own.wcet - remaining);
  const FailurePast* past = debtor.past;
  const auto carried = [&](int from) {
    return past != nullptr ? past->carried(task, from) : own.carried()[from];
  };
  const auto carried_running = [&](int from) {
    return past != nullptr ? past->carried_running(task, from) : own.carried_running() + from;
  };
  Interference result{carried_running(at),
                      own.unhindered() + at,
                      own.whole() + (debtor.age - age),
                      remaining,
                      carried(at) - remaining,
                      nullptr,
                      nullptr};
  if (earlier_age > 0) {
    const int earlier_at = debtor.age - earlier_age;
    result.earlier_carried_running = carried_running(earlier_at);
    result.earlier_whole = own.whole() + earlier_at;
    result.in_window = std::max(result.in_window, carried(earlier_at));
  }
  result.in_window = task == debtor.task ? 0 : std::clamp(result.in_window, 0, debtor.debt);
  return result;
}

}  // namespace schedcheck
