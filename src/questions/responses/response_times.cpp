#include "questions/responses/response_times.hpp"

#include <cassert>

#include "engines/free_time/response_bound.hpp"
#include "engines/paper_search.hpp"
#include "engines/repeating_run.hpp"
#include "questions/responses/sources.hpp"
#include "questions/rounds.hpp"
#include "verdict/bound_efforts.hpp"
#include "verdict/lineup.hpp"

namespace schedcheck {
namespace {

// By task, in the problem's order. Lower bounds have been seen in a run; upper bounds are in the ledger.
class ResponseTimes {
 public:
  ResponseTimes(const std::string& algorithm, Decision& decision, TimeModel time, Context& context)
      : algorithm_(algorithm),
        time_(time),
        problem_(decision.problem),
        ledger_(decision.ledger),
        context_(context),
        lower_(decision.responses_seen) {
    observe_at_once(problem_, lower_, context);
  }

  [[nodiscard]] std::vector<ResponseBounds> bounds() const {
    std::vector<ResponseBounds> all;
    for (std::size_t task = 0; task < lower_.size(); ++task)
      all.push_back({lower_[task], time_ == TimeModel::ticks ? ledger_.outright_response(task)
                                                             : ledger_.continuous_response(task)});
    return all;
  }

  [[nodiscard]] bool exact() const {
    for (std::size_t task = 0; task < lower_.size(); ++task) {
      assert(!ledger_.complete() || lower_[task] <= upper(task));
      if (!ledger_.complete() || lower_[task] != upper(task)) return false;
    }
    return true;
  }

  // For a schedulable set. Throws Stopped if a limit comes first.
  void narrow() {
    const bool automatic = algorithm_ == "auto";
    if (automatic && (!exact() || time_ == TimeModel::continuous)) apply_formulas();
    if (automatic && !exact() && problem_.periodic() && context_.has(Shortcut::repeating_run) &&
        repeating_run_scope.covers(problem_))
      one_run_ = make_repeating_run(problem_, ledger_, lower_, context_);
    if (automatic && context_.has(Shortcut::response_bound) && response_bound_scope.covers(problem_)) {
      efforts_ = bound_efforts_for(problem_, context_.tuning);
      for (BoundEffort& effort : efforts_) effort.on_tick = effort.on_tick && time_ == TimeModel::ticks;
      std::erase_if(efforts_, [](const BoundEffort& effort) { return effort.first_guess > 0; });
    }
    if (time_ == TimeModel::continuous) tighten_bounds(context_.tuning.any_tick_work / 2);
    // Where acbf is the only exact engine, one pass of it finds every response. With small numbers that is
    // also the quickest way to narrow them.
    const bool has_one_run = one_run_ && !problem_.free_ties();
    if (!quick_to_ask.covers(problem_) && !has_one_run && !exact())
      every_run_.emplace(problem_, ledger_, context_.budget, OnFailure::stop_at_once);
    const bool bisects = bisection_scope.covers(problem_) && !has_one_run &&
                         (!every_run_ || problem_.longest_period() > context_.tuning.small_period);
    in_growing_rounds(context_.tuning.response_rounds, [&](Work work) {
      const Work for_all_tasks = work * lower_.size();
      follow_the_run(for_all_tasks);
      tighten_bounds(for_all_tasks);
      for (std::size_t task = 0; bisects && task < lower_.size(); ++task) bisect(task, work);
      if (every_run_) explore_every_run(for_all_tasks);
      return !exact();
    });
  }

 private:
  // A job's limit plays no part in who runs, so the question of ask() has the same runs as the problem.
  static constexpr Scope bisection_scope{any_scheduler, independent_tasks};
  // Where a search beats one pass of acbf at those questions.
  static constexpr Scope quick_to_ask{preemptive_in_fixed_order, {}};

  void publish_status() {
    Status& status = context_.status;
    status.settled_responses = 0;
    status.widest_response_range = 0;
    for (std::size_t task = 0; task < lower_.size(); ++task) {
      status.settled_responses += lower_[task] == upper(task) ? 1 : 0;
      status.widest_response_range =
          std::max(status.widest_response_range,
                   static_cast<double>(upper(task) - lower_[task]) / static_cast<double>(upper(task)));
    }
  }

  void follow_the_run(Work work) {
    for (const Work until = context_.budget.spent() + work;
         one_run_ && !one_run_->exhausted() && context_.budget.spent() < until;) {
      if (one_run_->advance()) throw Stopped("internal error: the engines disagree");
    }
  }

  // Goes on with the runs of the bound, from where the last round left them.
  void tighten_bounds(Work work) {
    for (const Work until = context_.budget.spent() + work;
         context_.budget.spent() < until && (!exact() || time_ == TimeModel::continuous);) {
      if (!bound_ || bound_->exhausted()) {
        if (efforts_.empty()) break;
        bound_ = make_response_bound(problem_, efforts_.front(), BoundGoal::every_task, ledger_, context_);
        efforts_.erase(efforts_.begin());
      }
      bound_->advance();
    }
    publish_status();
  }

  [[nodiscard]] Ticks upper(std::size_t task) const { return ledger_.response(task).value_or(never); }

  // The set is schedulable, so the bound holds outright.
  void lower_upper_bound(std::size_t task, Ticks proved, std::string_view prover) {
    if (proved < upper(task)) ledger_.record({task, {prover, TimeModel::ticks, Assumes::no_failure}, proved});
  }

  void apply_formulas() {
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      for (const TimeModel wanted : {TimeModel::ticks, TimeModel::continuous}) {
        if (wanted == TimeModel::continuous && time_ == TimeModel::ticks) continue;
        const std::optional<ResponseFormula> formula =
            response_by_formula(problem_, task, !problem_.periodic(), wanted, context_);
        if (!formula || formula->response > problem_.allowed[task]) continue;
        if (formula->is_reached) lower_[task] = formula->response;
        ledger_.record({task, {formula->name, formula->time, Assumes::no_failure}, formula->response});
      }
    }
  }

  // The idle-tasks order keeps every job's age and work, so the antichain shows every response time.
  void explore_every_run(Work work) {
    if (!exact() && every_run_->run_noting(lower_, work))
      throw Stopped("internal error: the engines disagree");
  }

  // Can a job of the task take longer than `response`? That is a schedulability question with a shorter
  // limit. Returns whether the work was enough to move one of the bounds past it.
  bool ask(std::size_t task, Ticks response, Work work) {
    Problem question = problem_.only_lower_indices_delay() ? problem_.first_tasks(task + 1) : problem_;
    for (std::size_t other = 0; other < question.size(); ++other) {
      question.allowed[other] = other == task ? response : upper(other);
    }
    Ledger ledger(question);
    for (std::size_t other = 0; other < question.size(); ++other) {
      if (other != task)
        ledger.record(
            {other, {ledger_.decided_by(), TimeModel::ticks, assumption_for(question)}, upper(other)});
    }
    std::optional<Finding> finding;
    if (!context_.budget.within(
            work, [&] { finding = search(algorithm_, question, ledger, context_, Bounds::done_already); }))
      return false;
    if (finding)
      observe(problem_, std::move(finding->run), charged_to(context_.budget), lower_,
              context_.tuning.most_witness_jobs);
    for (std::size_t other = 0; ledger.complete() && other < question.size(); ++other) {
      lower_upper_bound(other, ledger.response(other).value_or(never), ledger.decided_by());
    }
    if (lower_[task] <= response && response < upper(task))
      throw Stopped("internal error: a long response did not replay");
    return true;
  }

  void bisect(std::size_t task, Work work) {
    narrow_range(
        context_.tuning.response_parts, [&] { return std::pair(lower_[task], upper(task)); },
        [&](Ticks response) {
          const bool answered = ask(task, response, work);
          publish_status();
          return answered;
        });
  }

  const std::string& algorithm_;
  TimeModel time_;
  const Problem& problem_;
  Ledger& ledger_;
  Context& context_;
  std::vector<Ticks>& lower_;
  std::vector<BoundEffort> efforts_;  // still to be run
  std::unique_ptr<Engine> bound_;
  std::unique_ptr<Engine> one_run_;
  std::optional<PaperSearch<IdleAntichainStore>> every_run_;
};

// The searches work on the tick, so in continuous time they give only lower bounds, and get only a little
// work.
std::string narrow(ResponseTimes& responses, TimeModel time, Context& context) {
  Budget& budget = context.budget;
  if (time == TimeModel::ticks) return reason_if_stopped([&] { responses.narrow(); }).value_or("");
  reason_if_stopped(
      [&] { budget.with_share(2 * context.tuning.any_tick_work, [&] { responses.narrow(); }); });
  return reason_if_stopped([&] { budget.poll(); })
      .value_or("at any tick, only the bounds in continuous time count");
}

}  // namespace

void add_response_times(const Question& question, const std::string& algorithm, Decision& decision,
                        Context& context) {
  const Override without_proofs(context.wants_proof, false);
  Result& result = decision.result;
  const TimeModel time = question.set.any_tick ? TimeModel::continuous : TimeModel::ticks;
  std::vector<ResponseBounds> found;
  if (result.witness) {
    LateResponses late = find_late_responses(decision, result.witness->miss.task, time, context);
    found = std::move(late.bounds);
    result.reason = std::move(late.reason);
  } else {
    ResponseTimes responses(algorithm, decision, time, context);
    if (result.verdict == Verdict::schedulable) result.reason = narrow(responses, time, context);
    found = responses.bounds();
  }
  const bool exact = result.verdict != Verdict::unknown &&
                     std::all_of(found.begin(), found.end(),
                                 [](const ResponseBounds& each) { return each.lower == each.upper; });
  std::vector<ResponseBounds>& bounds = result.response_time_bounds;
  bounds.resize(found.size());
  for (std::size_t task = 0; task < found.size(); ++task)
    bounds[decision.problem.file_index[task]] = found[task];
  if (const std::optional<Unrounded>& real = question.unrounded) {
    // Of the rounded set's response times, only the upper bounds carry over.
    if (exact) result.reason = "rounding to the tick gives only upper bounds on response times";
    for (std::size_t task = 0; task < bounds.size(); ++task)
      bounds[task].lower = real->set.tasks[task].wcet / real->per_tick;
  } else if (exact) {
    for (const ResponseBounds& each : std::exchange(bounds, {})) result.response_times.push_back(each.lower);
    result.reason.clear();
  }
}

}  // namespace schedcheck
