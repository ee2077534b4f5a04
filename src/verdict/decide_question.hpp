// The verdict on one cluster, whatever its tick means.
#pragma once

#include "model/question.hpp"
#include "verdict/decide.hpp"

namespace schedcheck {

// The decision's problem is on the set's own tick, and its witness in `parts_of_a_tick`.
Decision decide_at_any_tick(const TaskSet& set, const std::string& algorithm, Context& context);

// A witness for the rounded set, if this run of it makes the unrounded set miss too.
std::optional<Witness> confirm_unrounded(const TaskSet& rounded, const Unrounded& real, Run run,
                                         Context& context);

Decision decide_rounded(const TaskSet& rounded, const Unrounded& real, const std::string& algorithm,
                        Context& context);

inline Decision decide_question(const Question& question, const std::string& algorithm, Context& context) {
  if (question.unrounded) return decide_rounded(question.set, *question.unrounded, algorithm, context);
  return question.set.any_tick ? decide_at_any_tick(question.set, algorithm, context)
                               : decide(question.set, algorithm, context);
}

}  // namespace schedcheck
