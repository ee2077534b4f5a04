// With large numbers, a whole race at each value wastes most of its work: only the bound can raise a range's
// lower end, and only the hunt can lower its upper one. So each end has one of these, which keeps what it has
// learnt from value to value.
#pragma once

#include <map>
#include <memory>

#include "engines/engine.hpp"
#include "engines/ledger.hpp"
#include "model/question.hpp"
#include "runtime/budget.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// What is known of one quantity: the factor on all the wcets of a cluster, or one task's wcet.
struct MarginEnds;

struct MarginRange {
  [[nodiscard]] Question question_at(Ticks value) const {
    if (!task) return question->with_wcets_scaled(value);
    Question changed = *question;
    changed.set.tasks[*task].wcet = value;
    if (changed.unrounded) changed.unrounded->set.tasks[*task].wcet = value * changed.unrounded->per_tick;
    return changed;
  }

  const Question* question;
  std::optional<std::size_t> task;
  Ticks given;
  Ticks lower;
  Ticks upper;
  // By the least value that gives the same set: the work that was not enough, or `never` if none is.
  std::map<Ticks, Work> asked_in_vain = {};
  bool open = true;
  std::shared_ptr<MarginEnds> ends = {};  // if they are kept from round to round
};

// Takes each effort of the bound as far up as it goes.
class LowerEnd {
 public:
  LowerEnd(const MarginRange& range, Context& context) : range_(range), context_(context) {}

  // A short step. Returns the result for value(), once that is proved.
  std::optional<Result> advance();
  [[nodiscard]] Ticks value() const { return value_; }
  [[nodiscard]] bool exhausted() const { return effort_ == context_.tuning.bound_efforts.size(); }

 private:
  bool choose_value();

  const MarginRange& range_;
  Context& context_;
  std::size_t effort_ = 0;
  Ticks refused_ = never;  // the least value that this effort does not prove
  Ticks step_ = 1;
  Ticks value_ = 0;
  std::optional<Problem> problem_;
  std::optional<Ledger> ledger_;
  std::unique_ptr<Engine> bound_;
};

// Hunts a little below the upper end, from the runs that missed above it.
class UpperEnd {
 public:
  UpperEnd(const MarginRange& range, Context& context);

  // A short step. Returns a run that may miss at value(), and has yet to be replayed.
  std::optional<Run> advance();
  [[nodiscard]] Ticks value() const { return value_; }
  [[nodiscard]] bool exhausted() const { return !hunt_ || hunt_->exhausted(); }

 private:
  const MarginRange& range_;
  Context& context_;
  Problem problem_;
  Ledger nothing_;
  std::unique_ptr<Engine> hunt_;
  Ticks value_ = 0;
  Ticks parts_;  // it aims one such part of the range below the end
  int fruitless_runs_ = 0;
};

struct MarginEnds {
  MarginEnds(const MarginRange& range, Context& context) : lower(range, context), upper(range, context) {}

  LowerEnd lower;
  UpperEnd upper;
  Work lower_work = 0;
  Work upper_work = 0;
};

}  // namespace schedcheck
