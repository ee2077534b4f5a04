// What is known of one quantity: the factor on all the wcets of a cluster, or one task's wcet.
#pragma once

#include <map>
#include <memory>

#include "model/question.hpp"
#include "runtime/budget.hpp"

namespace schedcheck {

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

}  // namespace schedcheck
