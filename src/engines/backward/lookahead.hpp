// Applies the debt bound while a predecessor is still being put together.
//
// Invariant: it rules out only choices of which every completion would be dropped by the debt bound anyway.
// The bound on one job's debt, the *guide's*, is a sum over tasks. So each option has a worth, and a partial
// choice is hopeless once the best that the other tasks can add falls short.
#pragma once

#include <array>

#include "engines/backward/debt_judge.hpp"
#include "engines/backward/demand.hpp"

namespace schedcheck {

// What each task can have done in the tick before a demand.
enum class Role { idles, runs, waits };

struct Option {
  TaskDemand demand;  // that it leaves, a tick earlier
  Role role;
  int lowest_rank = 0;  // under EDF: that a running job could have, were it not for the cut
  int worth = 0;        // towards the debt that the lookahead follows
};

struct TaskOptions {
  std::array<Option, 4> list;  // it waited, it ran, or it had no job or a new one that ran
  int size;

  Option* begin() { return list.data(); }
  Option* end() { return list.data() + size; }
};

class Lookahead {
 public:
  // When it is switched off, it only counts the running tasks.
  Lookahead(const Progress& progress, std::size_t tasks, const Context& context);

  // Starts on the predecessors of a demand. `tables` are for a guide that is the victim.
  void begin(const Demand& later, int guide, VictimTables tables, WorkMeter& meter);

  // Whether the option's own debt is beyond what the other tasks can pay, whatever they do.
  bool rules_out(int task, const TaskDemand& option) {
    return screens_ && task != guide_ && option.debt(bound_.table(task).wcet) > 0 &&
           !is_payable(task, option);
  }

  // Gives each option its worth, and returns the total that the guide's debt needs. The guide must have one
  // option left. In a busy tick exactly m tasks run, and in another at most m.
  int weigh(std::vector<TaskOptions>& options, bool busy);

  // The most that the tasks from this one on are worth, by how many of them run.
  [[nodiscard]] const int* best_worth(std::size_t task) const {
    return &best_worth_[task * (processors_ + 1)];
  }

 private:
  struct AgeLimits {
    int payable;
    int unpayable;
  };

  bool is_payable(int task, const TaskDemand& option);
  [[nodiscard]] int carry_in_price() const;
  [[nodiscard]] int worth_of(int task, const TaskDemand& option, const Debtor& debtor) const;

  const DebtBound& bound_;
  DebtJudge judge_;
  int processors_;
  bool enabled_;
  bool screens_;
  std::vector<int> best_worth_;

  // Of the demand in hand
  const Demand* later_ = nullptr;
  int guide_ = 0;
  VictimTables tables_;
  int price_ = 0;
  WorkMeter* meter_ = nullptr;
  Demand weakest_;                                    // what every predecessor asks at least
  std::vector<std::array<AgeLimits, 3>> age_limits_;  // by task: for a job that waited, ran, or is new
};

}  // namespace schedcheck
