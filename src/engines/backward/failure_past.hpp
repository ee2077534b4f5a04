// Under EDF, what a victim's failure says about the time before its release.
//
// Invariant: in every run in which the victim fails first, its busy stretch began at most longest_extension()
// before it, and no rival gives more than the tables say. The free-time bound shows that the failure forces
// idle time into the past. A job that is pending meanwhile runs in it, and leaves at most m - 1 processors
// idle.
#pragma once

#include <memory>

#include "checkers/proof/free_time/proof.hpp"
#include "engines/backward/workload_table.hpp"
#include "model/problem.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

class DebtBound;

class FailurePast {
 public:
  // Nothing if no idle time is forced, or the tables would be too large. The profiles must be final.
  static std::unique_ptr<FailurePast> find(const Problem& problem, const DebtBound& bound, int victim,
                                           Context& context);

  [[nodiscard]] int longest_extension() const { return longest_extension_; }

  // As WorkloadTable::carried()[at], and carried_running() + at.
  [[nodiscard]] int carried(int task, int at) const { return row(task, at)[0]; }
  [[nodiscard]] const int* carried_running(int task, int at) const { return row(task, at) + 1; }

  std::vector<free_time::Claim> idle_tables;  // that all this follows from

 private:
  struct TaskRows {
    int origin;
    std::pmr::vector<int> cells;
  };

  [[nodiscard]] const int* row(int task, int at) const {
    return &tasks_[task].cells[(tasks_[task].origin + at) * width_];
  }
  void tabulate(const WorkloadTable& table, const std::vector<int>& run_since, int longest_window,
                Budget& budget);

  int longest_extension_ = 0;
  std::size_t width_ = 0;
  std::vector<TaskRows> tasks_;
};

}  // namespace schedcheck
