// The searches for priorities and for a partition, and what they come to.
#pragma once

#include "questions/answer_question.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

struct Assignment {
  // With what was found; or, if nothing works, with one of the things that do not.
  std::optional<Question> question = {};
  // Schedulable if that works, and unschedulable if it is proved that nothing does. It may lack its witness.
  Result result = {};
  std::optional<FewestProcessors> fewest = {};
};

inline constexpr Scope priority_search_scope{fixed_priorities, independent_tasks};

Assignment assign_priorities(const Question& question, const std::string& algorithm, Context& context);

// Pinned tasks stay where they are. A cluster of several processors takes no more tasks, and its verdict is
// left to the caller. Throws std::invalid_argument if those clusters leave no processor.
Assignment assign_processors(const Question& question, const std::string& algorithm, Context& context);

}  // namespace schedcheck
