// One tick back from a demand: every way in which the tick before can have gone.
//
// Each demanded job was released just now, or ran in that tick, or waited in it. If one waited, exactly m
// jobs of higher priority ran, and new jobs are demanded only as needed to make up m. Under EDF a job's
// priority depends on its age, so each place at which running jobs can be cut off from waiting ones is tried
// in turn.
#pragma once

#include "search/backward/debt_judge.hpp"

namespace schedcheck {

class Predecessors {
 public:
  // Gets a demand that it may change, and returns false to stop.
  using Visit = std::function<bool(Demand&)>;

  // Only tasks below `tasks` take part.
  Predecessors(const Progress& progress, std::size_t tasks, const Shortcuts& shortcuts);

  // Demands in which the `guide` task's debt is sure to be unpayable are skipped wholesale. `limited` is for
  // a guide that is the victim, where it applies.
  void for_each(const Demand& demand, int guide, const LimitedCarryIn* limited, WorkMeter& meter,
                const Visit& visit);

 private:
  enum Role { idles, runs, waits };

  // What one task can have done in the tick.
  struct Option {
    TaskDemand demand;
    Role role;
    int lowest_rank;  // that a running job could have, were it not for the cut
    int worth;        // towards the guide's debt
  };

  struct Options {
    std::array<Option, 4> list;
    int size;

    Option* begin() { return list.data(); }
    Option* end() { return list.data() + size; }
  };

  struct AgeLimits {
    int payable;
    int unpayable;
  };

  struct Tick {
    bool busy;             // some demanded job waits
    int waiter = -1;       // under EDF: the first job that waits,
    int cut = 0;           // its rank,
    int earlier_cut = -1;  // and its rank were it one tick older, if it can be
  };

  [[nodiscard]] int rank(int task, int age) const;
  void add_option(Options& options, int task, const TaskDemand& demand, Role role, int lowest_rank = 0);
  void list_options(int task, Options& options);
  [[nodiscard]] std::optional<int> earliest_cut() const;
  bool is_payable(int task, const TaskDemand& demand);
  bool step(const Tick& tick);
  [[nodiscard]] int carry_in_price() const;
  int weigh_options(const TaskDemand& guide);
  bool combine(std::size_t task, int runners, int worth_needed, int lowest_rank, bool any_waits);
  int* best_worth(std::size_t task) { return &best_worth_[task * (processors_ + 1)]; }

  const DebtBound& bound_;
  DebtJudge judge_;
  std::size_t tasks_;
  int processors_;
  bool by_deadline_;
  bool late_release_;
  bool lookahead_;

  // The call in progress.
  const Demand* later_ = nullptr;
  int guide_ = 0;
  const LimitedCarryIn* limited_ = nullptr;
  int price_ = 0;
  WorkMeter* meter_ = nullptr;
  const Visit* visit_ = nullptr;
  Tick tick_{};
  bool too_few_runners_ = false;  // before the last cut, and so before any earlier one
  std::vector<Options> options_;
  std::vector<int> best_worth_;  // of the tasks from one on, by how many of them run
  std::vector<const TaskDemand*> chosen_;
  Demand earlier_;
  Demand weakest_;  // what every predecessor asks at least
  std::vector<std::array<AgeLimits, 3>>
      age_limits_;  // by task: for a job that waited, one that ran, a new one
};

}  // namespace schedcheck
