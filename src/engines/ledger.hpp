// Everything that has been proved about one problem, and the only way in which an engine can say
// "schedulable".
//
// A job *fails* once it has waited longer than its task's slack, allowed - C. Invariant: each fact holds in
// every run of its time model, up to the first failure that it assumes away, and its response bound holds
// at that failure too.
//
// Why facts combine, though each assumes that the other tasks behave. Take a run with a failure, and the
// job that fails first. Nothing has failed before it, so any response bound for its task applies, and says
// that it has not failed. So if every task has a bound, no run fails, and every fact holds outright. Each
// assumption is about the past, so the argument is an induction over time and not a circle. It needs all the
// facts to speak of the run in question: facts about runs on the tick say nothing of runs off it, and those
// for one way to break ties nothing of another.
#pragma once

#include "checkers/proof/proof.hpp"
#include "model/milestone.hpp"
#include "model/problem.hpp"

namespace schedcheck {

// The step of a proof that lets the checker confirm a fact. Engines make one only when a proof is wanted.
using Evidence = std::shared_ptr<proof::Step>;

template <class Step>
Evidence evidence_if(bool wanted, Step&& step) {
  return wanted ? std::make_shared<proof::Step>(std::forward<Step>(step)) : nullptr;
}

enum class TimeModel {
  ticks,       // jobs arrive and finish on the problem's tick
  continuous,  // at any instant, and so on any finer tick
};

enum class Assumes {
  no_failure_above,  // no job of this task, or of one with a lower index, has failed
  no_failure,        // no job at all has
};

// A fact that was derived from others may claim no wider time model and no weaker assumption than theirs.
struct Grounds {
  std::string_view prover;
  TimeModel time;
  Assumes assumes;
  TieBreak ties = TieBreak::file;  // `any` if it holds however ties are broken, whatever the problem says
  Evidence evidence = {};
};

struct Fact {
  std::size_t task;
  Grounds grounds;
  std::optional<Ticks> response;  // within what is allowed; nothing if a job of the task may be first to fail
  std::vector<Milestone> milestones = {};
  Ticks parts = 1;  // the times above count in this many parts of a tick
};

class Ledger {
 public:
  explicit Ledger(const Problem& problem);

  void record(Fact new_fact);
  // For a test that shows at once that no job fails.
  void record_all_safe(std::string_view prover, TimeModel time, TieBreak ties = TieBreak::file,
                       const Evidence& evidence = {});
  [[nodiscard]] const std::vector<Fact>& facts() const { return facts_; }

  // The least bound on the task's response on the tick, among the facts that assume no more than is given.
  [[nodiscard]] std::optional<Ticks> response(std::size_t task, Assumes at_most = Assumes::no_failure) const {
    return at_most == Assumes::no_failure ? accounts_[task].response
                                          : accounts_[task].response_assuming_above;
  }

  // Whether no run fails, and whose fact settled the last open task.
  [[nodiscard]] bool complete() const { return open_tasks_ == 0; }
  [[nodiscard]] std::string_view decided_by() const { return decided_by_; }
  [[nodiscard]] std::size_t open_tasks() const { return open_tasks_; }

  [[nodiscard]] bool holds_at_finer_ticks() const;
  [[nodiscard]] bool holds_for_any_ties() const;

  // The task's response bound in continuous time, if the whole set is proved there.
  [[nodiscard]] std::optional<Ticks> continuous_response(std::size_t task) const;

  // The task's response bound, if it holds whatever the open tasks do.
  [[nodiscard]] std::optional<Ticks> outright_response(std::size_t task) const;

 private:
  struct Account {
    Ticks allowed;
    std::optional<Ticks> response = {};
    std::optional<Ticks> response_assuming_above = {};
    std::optional<Ticks> continuous_response = {};
    bool any_ties = false;
  };

  std::vector<Fact> facts_;
  std::vector<Account> accounts_;
  std::size_t open_tasks_;
  std::string_view decided_by_;
};

// What an analysis assumes if it looks only at the jobs that can delay a task's.
Assumes assumption_for(const Problem& problem);

}  // namespace schedcheck
