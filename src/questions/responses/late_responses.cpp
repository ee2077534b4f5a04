// Response times of an unschedulable set, in which a job that is late goes on running.
#include "engines/free_time/response_bound.hpp"
#include "engines/paper_search.hpp"
#include "engines/repeating_run.hpp"
#include "questions/responses/sources.hpp"
#include "verdict/instant_tests.hpp"

namespace schedcheck {
namespace {

class LateSearch {
 public:
  LateSearch(Decision& decision, std::size_t missing_task, TimeModel time, Context& context)
      : problem_(decision.problem),
        time_(time),
        context_(context),
        lower_(decision.responses_seen),
        upper_(problem_.size()) {
    observe_at_once(problem_, lower_, context);
    const std::size_t late = std::find(problem_.file_index.begin(), problem_.file_index.end(), missing_task) -
                             problem_.file_index.begin();
    lower_[late] =
        std::max(lower_[late], problem_.task(late).deadline + (decision.result.parts_of_a_tick == 1 ? 1 : 0));
  }

  void narrow() {
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      const std::optional<ResponseFormula> formula =
          response_by_formula(problem_, task, false, time_, context_);
      if (formula && formula->is_reached) lower_[task] = formula->response;
      if (formula && (time_ == TimeModel::ticks || formula->time == time_)) upper_[task] = formula->response;
    }
    if (exact()) return;
    if (problem_.only_lower_indices_delay() && context_.has(Shortcut::response_bound))
      bound_the_first_tasks();
    if (is_overloaded(problem_))
      throw Stopped("the load is more than the processors can carry, so response times grow without limit");
    if (problem_.periodic() && repeating_run_scope.covers(problem_) && !problem_.free_ties() &&
        context_.has(Shortcut::repeating_run))
      return follow_the_run();
    if (time_ == TimeModel::continuous || context_.status.beyond_search)
      throw Stopped("no test bounds the responses once a deadline has been missed");
    for (Ticks factor = 2; !exact(); factor *= 2) explore_every_run(factor);
  }

  [[nodiscard]] std::vector<ResponseBounds> bounds() const {
    std::vector<ResponseBounds> all;
    for (std::size_t task = 0; task < problem_.size(); ++task) all.push_back({lower_[task], upper_[task]});
    return all;
  }

 private:
  [[nodiscard]] bool exact() const { return std::equal(lower_.begin(), lower_.end(), upper_.begin()); }

  // Under fixed priority, the tasks above the first that can miss do not feel it.
  void bound_the_first_tasks() {
    std::size_t count = 0;
    while (count < problem_.size() && lower_[count] <= problem_.allowed[count] &&
           problem_.task(count).wcet <= problem_.task(count).period)
      ++count;
    const Problem above = problem_.first_tasks(count);
    if (count == 0 || !response_bound_scope.covers(above)) return;
    Ledger ledger(above);
    const Tuning& tuning = context_.tuning;
    make_response_bound(above, tuning.bound_efforts[tuning.efforts_for_finer_ticks - 1],
                        BoundGoal::every_task, ledger, context_)
        ->finish();
    for (std::size_t task = 0; task < count; ++task) {
      // A fact in continuous time is rounded down to the tick, and so may be short by less than one.
      const std::optional<Ticks> response = ledger.outright_response(task);
      if (response && !upper_[task]) upper_[task] = *response + (time_ == TimeModel::continuous ? 1 : 0);
    }
  }

  void take_exact_responses(const Ledger& ledger) {
    for (std::size_t task = 0; ledger.complete() && task < problem_.size(); ++task)
      upper_[task] = ledger.response(task);
  }

  void follow_the_run() {
    Problem patient = problem_;
    patient.allowed.assign(problem_.size(), latest_release);
    Ledger ledger(patient);
    make_repeating_run(patient, ledger, lower_, context_)->finish();
    take_exact_responses(ledger);
  }

  // The automaton needs some limit on a job's age. If no run reaches it, it has seen every response.
  void explore_every_run(Ticks factor) {
    Problem patient = problem_;
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      const Task& own = problem_.task(task);
      const Wide limit = Wide{factor} * std::max(own.deadline, own.jitter + own.wcet);
      if (limit > 2 * max_ticks) throw Stopped("they may be too long to count");
      patient.allowed[task] = static_cast<Ticks>(limit);
    }
    Ledger ledger(patient);
    PaperSearch<IdleAntichainStore>(patient, ledger, context_.budget, OnFailure::stop_at_once)
        .run_noting(lower_);
    take_exact_responses(ledger);
  }

  const Problem& problem_;
  TimeModel time_;
  Context& context_;
  std::vector<Ticks>& lower_;
  std::vector<std::optional<Ticks>> upper_;
};

}  // namespace

LateResponses find_late_responses(Decision& decision, std::size_t missing_task, TimeModel time,
                                  Context& context) {
  LateSearch search(decision, missing_task, time, context);
  Budget& budget = context.budget;
  // The counts of states are those of the verdict, which under `bf` and `acbf` people cite.
  const Statistics counts = budget.statistics();
  std::optional<std::string> reason = reason_if_stopped(
      [&] { budget.with_share(context.tuning.late_responses_work, [&] { search.narrow(); }); });
  budget.reset_counts_to(counts);
  if (reason == reason_share_spent) {
    reason = reason_if_stopped([&] {
               budget.poll();
             }).value_or("a short search found no limit to the late responses, and there may be none");
  }
  return {search.bounds(), reason.value_or("")};
}

}  // namespace schedcheck
