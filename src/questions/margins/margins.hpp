// The margins of a whole set, from those of its clusters.
#pragma once

#include "questions/answer_question.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// The verdict is that of the set as given.
Findings answer_with_margins(const Question& question, const Options& options, const Listener& listener,
                             Context& context);

}  // namespace schedcheck
