// Analyses a question whose numbers may have been rounded, and keeps only what holds for the real ones.
#pragma once

#include "model/question.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

Result analyse_question(Context& context, const Question& question, const std::string& algorithm,
                        bool response_times);

}  // namespace schedcheck
