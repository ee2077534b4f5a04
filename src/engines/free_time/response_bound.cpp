// Invariant: nothing reaches the ledger that confirm() has not accepted.
#include "engines/free_time/response_bound.hpp"

#include <cassert>

#include "checkers/proof/free_time/confirm.hpp"
#include "engines/free_time/claim_search.hpp"

namespace schedcheck::free_time {
namespace {

Proof empty_proof(const Problem& problem, const BoundEffort& effort, const Context& context) {
  Proof proof;
  proof.rules = {context.has(Shortcut::waste), context.has(Shortcut::past_window),
                 effort.joint_wait && context.has(Shortcut::joint_wait), effort.waste_samples,
                 effort.on_tick ? 1 : 0};
  // Small numbers are multiplied, so that the bound can look between their ticks.
  Ticks longest = 0;
  for (const Task& task : problem.set.tasks) longest = std::max({longest, task.deadline, task.period});
  while (!effort.on_tick && longest * proof.parts < context.tuning.bound_subdivides_below) proof.parts *= 2;
  proof.claims.resize(problem.size());
  return proof;
}

bool same_milestones(const std::vector<Claim>& a, const std::vector<Claim>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Claim& left, const Claim& right) {
    return left.milestone.delay == right.milestone.delay;
  });
}

class ResponseBound final : public Engine {
 public:
  ResponseBound(const Problem& problem, const BoundEffort& effort, BoundGoal goal, Ledger& ledger,
                Context& context)
      : problem_(response_bound_scope.admit(problem)),
        effort_(effort),
        ledger_(ledger),
        context_(context),
        by_laxity_(problem.guarantees().laxity_rule != LaxityRule::none),
        most_open_(by_laxity_                      ? tolerated_without_laxity()
                   : goal == BoundGoal::every_task ? problem.size()
                                                   : 0),
        proof_(empty_proof(problem, effort, context)),
        system_(problem, proof_.parts, proof_.rules) {
    for (std::size_t task = 0; task < problem.size() && !system_.by_priority(); ++task) {
      const Rival& own = system_.tasks[task];
      const Wide slack = std::min(own.allowed, own.period) - own.wcet;
      proof_.claims[task] = {Claim{{own.wcet, static_cast<Ticks>(slack * effort.first_guess / 100)}}};
      system_.believe(task, proof_.claims[task]);
      // A run that one open task ends had better start with the likeliest.
      if (most_open_ == 0 &&
          own.allowed - own.wcet < system_.tasks[next_].allowed - system_.tasks[next_].wcet)
        next_ = task;
    }
  }

  std::optional<Failure> advance() override {
    const bool grew = revise(next_);
    next_ = (next_ + 1) % problem_.size();
    // Under fixed priority a task does not depend on itself or on later ones.
    unsettled_ = grew && !system_.by_priority() ? problem_.size() : unsettled_ - 1;
    if (open_tasks(system_) > most_open_) {
      unsettled_ = 0;
    } else if (unsettled_ == 0) {
      confirm_and_record();
    }
    return std::nullopt;
  }

  [[nodiscard]] bool exhausted() const override { return unsettled_ == 0; }

 private:
  static std::size_t open_tasks(const System& system) {
    return std::count_if(system.tasks.begin(), system.tasks.end(),
                         [](const Rival& task) { return task.open; });
  }

  // A job with no laxity left waits only for m others with none, and a task that is not open is never among
  // m + 1 such jobs. So m open tasks cannot fail. With more, EDZL's claims are not about its runs at all.
  [[nodiscard]] std::size_t tolerated_without_laxity() const {
    const bool at_deadlines = !problem_.features().has(Feature::response_limit);
    return at_deadlines && context_.has(Shortcut::zero_laxity) ? problem_.processors() : 0;
  }

  // Returns whether anything changed that the other tasks can see.
  bool revise(std::size_t task) {
    std::vector<Claim>& claims = proof_.claims[task];
    std::vector<Claim> found = system_.by_priority() ? claims_by_priority(system_, task, effort_, context_)
                               : problem_.guarantees().preemptive
                                   ? claims_by_deadline(system_, task, claims, effort_, context_)
                                   : claims_without_preemption(system_, task, claims, effort_, context_);
    const bool was_open = system_.tasks[task].open;
    const bool grew = !same_milestones(claims, found);
    claims = std::move(found);
    system_.believe(task, claims);
    return grew || was_open != system_.tasks[task].open;
  }

  void confirm_and_record() {
    const std::optional<System> confirmed =
        confirm(problem_, proof_, [&](std::size_t rivals) { context_.budget.spend(work_to_sum(rivals)); });
    assert(confirmed && "the search made a claim that does not follow");
    if (!confirmed || open_tasks(*confirmed) > most_open_) return;
    const TimeModel time = effort_.on_tick ? TimeModel::ticks : TimeModel::continuous;
    // Off the tick, equal deadlines and laxities count against the victim.
    const bool ignores_order = !effort_.on_tick && problem_.guarantees().job_order != JobOrder::by_task;
    const TieBreak ties = ignores_order ? TieBreak::any : problem_.set.ties;
    const Evidence evidence = evidence_if(context_.wants_proof, proof_);
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      const Rival& own = confirmed->tasks[task];
      Fact fact{task,
                {name_of(Shortcut::response_bound), time, assumption_for(problem_), ties, evidence},
                {},
                {},
                proof_.parts};
      if (!own.open || by_laxity_) fact.response = own.early + own.response;
      for (const Milestone& milestone : own.profile.milestones()) {
        if (own.queues()) break;
        fact.milestones.push_back({std::min(milestone.work, own.wcet), own.early + milestone.delay});
        if (milestone.work >= own.wcet) break;
      }
      ledger_.record(std::move(fact));
    }
  }

  const Problem& problem_;
  BoundEffort effort_;
  Ledger& ledger_;
  Context& context_;
  bool by_laxity_;
  std::size_t most_open_;
  Proof proof_;
  System system_;
  std::size_t next_ = 0;
  std::size_t unsettled_ = problem_.size();  // the tasks still to be revised without a change
};

}  // namespace
}  // namespace schedcheck::free_time

namespace schedcheck {

std::unique_ptr<Engine> make_response_bound(const Problem& problem, const BoundEffort& effort, BoundGoal goal,
                                            Ledger& ledger, Context& context) {
  return std::make_unique<free_time::ResponseBound>(problem, effort, goal, ledger, context);
}

}  // namespace schedcheck
