// Exact worst-case response times, narrowed from both sides so that a limit still leaves proved bounds.
#pragma once

#include "model/question.hpp"
#include "verdict/decide.hpp"

namespace schedcheck {

// Puts exact values into the decision's result, or bounds and the reason. After a limit, it may be called
// again.
void add_response_times(const Question& question, const std::string& algorithm, Decision& decision,
                        Context& context);

}  // namespace schedcheck
