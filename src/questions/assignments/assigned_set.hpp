// The answer on the set that an assignment settles on.
#pragma once

#include "questions/answer_question.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

Findings answer_with_assignment(const Question& question, const Options& options, const Listener& listener,
                                Context& context);

}  // namespace schedcheck
