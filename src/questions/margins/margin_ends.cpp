#include "questions/margins/margin_ends.hpp"

#include "engines/free_time/response_bound.hpp"
#include "engines/hunts/hunts.hpp"
#include "verdict/decide.hpp"

namespace schedcheck {

// In growing steps from the last value that was proved, and then by halves. Returns false once this effort
// has nothing more to give.
bool LowerEnd::choose_value() {
  const Ticks lower = range_.lower;
  const Ticks most = std::min(refused_ - 1, range_.upper);
  const Ticks resolution = std::max<Ticks>(1, (range_.upper - lower) / context_.tuning.margin_end_parts);
  if (most - lower < resolution) {
    value_ = range_.given;
    return lower < value_ && value_ <= most;
  }
  step_ = std::max(step_, resolution);
  value_ = lower + std::min(step_, divide_up(most - lower, 2));
  return true;
}

std::optional<Result> LowerEnd::advance() {
  const Override without_proofs(context_.wants_proof, false);
  if (!bound_) {
    if (!context_.has(Shortcut::response_bound) || !choose_value()) {
      ++effort_;
      refused_ = never;
      step_ = 1;
      return std::nullopt;
    }
    context_.budget.spend(microseconds_of_work);
    problem_.emplace(range_.question_at(value_).to_prove());
    ledger_.emplace(*problem_);
    if (response_bound_scope.covers(*problem_))
      bound_ = make_response_bound(*problem_, context_.tuning.bound_efforts.at(effort_),
                                   BoundGoal::all_or_nothing, *ledger_, context_);
  }
  if (bound_) bound_->advance();
  if (bound_ && !bound_->exhausted()) return std::nullopt;
  bound_.reset();
  if (!ledger_->complete()) {
    refused_ = value_;
    return std::nullopt;
  }
  step_ = std::min(2 * step_, range_.upper);
  Result result = schedulable_result(*problem_, *ledger_);
  result.holds_at_finer_ticks &= !range_.question->unrounded;
  return result;
}

UpperEnd::UpperEnd(const MarginRange& range, Context& context)
    : range_(range),
      context_(context),
      problem_(range.question->set),
      nothing_(problem_),
      parts_(context.tuning.fewest_margin_parts) {
  if (context.has(Shortcut::local_search) && local_search_scope.covers(problem_))
    hunt_ = make_local_search(problem_, nothing_, context);
}

std::optional<Run> UpperEnd::advance() {
  const Tuning& tuning = context_.tuning;
  const Ticks value = range_.upper - (range_.upper - range_.lower - 1) / parts_;
  if (std::exchange(value_, value) != value) {
    const Question question = range_.question_at(value);
    for (std::size_t task = 0; task < problem_.size(); ++task)
      problem_.set.tasks[task].wcet = question.set.tasks[problem_.file_index[task]].wcet;
  }
  if (std::optional<Failure> failure = hunt_->advance()) {
    parts_ = std::max(tuning.fewest_margin_parts, parts_ / 2);
    fruitless_runs_ = 0;
    return problem_.in_file_terms(std::move(*failure));
  }
  if (++fruitless_runs_ % tuning.margin_patience == 0) parts_ = std::min(tuning.margin_end_parts, 2 * parts_);
  return std::nullopt;
}

}  // namespace schedcheck
