// Can a job have waited as long as a demand says? It waits only while m jobs of higher priority run, so the
// other tasks' work must be enough. docs/backward-search.md proves each test here.
#pragma once

#include <array>
#include <utility>

#include "model/problem.hpp"
#include "runtime/budget.hpp"
#include "runtime/simd.hpp"
#include "search/antichain/rules.hpp"
#include "search/backward/demand.hpp"
#include "search/backward/workload_table.hpp"

namespace schedcheck {

// One task's work at a priority above a debtor's. Element A of each table is for the debtor's window extended
// A ticks into the past.
struct Interference {
  const int* carried_running;
  const int* unhindered;
  const int* whole;
  int not_yet_run;  // of the last job
  int in_window;    // the most it can give to the debt, without extension
  // If the demanded job may rank below the debtor, the same for the jobs before it alone; else null.
  const int* earlier_carried_running;
  const int* earlier_whole;
};

class DebtBound {
 public:
  static constexpr int extension_step = 16;  // extensions are tried this many at a time
  static constexpr int impossible = -(1 << 23);
  using Extensions = std::array<int, extension_step>;

  // The interference on one debtor.
  struct Window {
    Debtor debtor;
    std::size_t size;
    int surplus;  // work beyond what the debt needs, when any task may carry a job in
    std::array<Interference, max_antichain_tasks> tasks;
  };

  // For tasks with C <= D <= T.
  DebtBound(const Problem& problem, Simd simd, Budget& budget);

  [[nodiscard]] const WorkloadTable& table(std::size_t task) const { return tables_[task]; }
  WorkloadTable& table(std::size_t task) { return tables_[task]; }
  [[nodiscard]] int processors() const { return processors_; }
  [[nodiscard]] bool by_deadline() const { return by_deadline_; }

  // Tasks from this index on cannot delay the debtor.
  [[nodiscard]] std::size_t rivals(int debtor_task) const {
    return by_deadline_ ? tables_.size() : debtor_task;
  }

  [[nodiscard]] Interference interference(int task, const TaskDemand& demand, const Debtor& debtor) const;
  void measure(const Demand& demand, const Debtor& debtor, Window& window) const;

  // Extends the window by first, first + 1, ... ticks in which every processor was busy, and before which one
  // was free, so that at most m - 1 jobs are carried in. The debtor runs for `executed[i]` ticks. Returns a
  // bit for each extension that the rivals can fill.
  [[nodiscard]] unsigned feasible_extensions(const Window& window, int first,
                                             const Extensions& executed) const {
    return scan_extensions_(window, processors_, first, executed);
  }

  // The longest stretch in which the task's rivals can keep every processor busy, if it is short enough for
  // the tables.
  [[nodiscard]] std::optional<int> longest_busy_stretch(int task) const;

 private:
  using ExtensionScan = unsigned (*)(const Window&, int, int, const Extensions&);

  int processors_;
  bool by_deadline_;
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
        own.deadline - tables_[debtor.task].deadline + debtor.age + (task > debtor.task);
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
  Interference result{own.carried_running() + at,
                      own.unhindered() + at,
                      own.whole() + (debtor.age - age),
                      remaining,
                      own.carried()[at] - remaining,
                      nullptr,
                      nullptr};
  if (earlier_age > 0) {
    const int earlier_at = debtor.age - earlier_age;
    result.earlier_carried_running = own.carried_running() + earlier_at;
    result.earlier_whole = own.whole() + earlier_at;
    result.in_window = std::max(result.in_window, own.carried()[earlier_at]);
  }
  result.in_window = task == debtor.task ? 0 : std::clamp(result.in_window, 0, debtor.debt);
  return result;
}

}  // namespace schedcheck
