// Puts one job's debt through every test that applies to it.
#pragma once

#include "engines/backward/progress.hpp"

namespace schedcheck {

// What is known of a debtor because it is the victim: the first under fixed priority, the second under EDF.
struct VictimTables {
  const LimitedCarryIn* limited = nullptr;
  const FailurePast* past = nullptr;
};

class DebtJudge {
 public:
  explicit DebtJudge(const Progress& progress) : progress_(progress), bound_(progress.bound()) {}

  [[nodiscard]] int debt(const Demand& demand, int task) const {
    return demand[task].debt(bound_.table(task).wcet);
  }

  // The work to spare for paying the task's debt, which must be positive; negative if it cannot be paid.
  int surplus(const Demand& demand, int task, VictimTables tables, WorkMeter& meter) {
    const Debtor debtor{task, demand[task].min_age, debt(demand, task), tables.past};
    if (tables.limited != nullptr) {
      meter.add(6 * static_cast<Work>(task));
      return tables.limited->surplus(demand, debtor);
    }
    bound_.measure(demand, debtor, window_);
    meter.add(10 * window_.size);
    if (window_.surplus < 0) return window_.surplus;
    std::optional<int> longest = progress_.longest_extension(task, debtor.age);
    if (tables.past != nullptr)
      longest = std::min(longest.value_or(any_age), tables.past->longest_extension());
    if (!longest) return window_.surplus;
    Extensions executed;
    executed.fill(debtor.age - debtor.debt);
    for (int first = 0; first <= *longest; first += extension_step) {
      meter.add(5 * window_.size);
      if (bound_.feasible_extensions(window_, first, executed) != 0) return window_.surplus;
    }
    return impossible_work;
  }

 private:
  const Progress& progress_;
  const DebtBound& bound_;
  DebtWindow window_{};
};

}  // namespace schedcheck
