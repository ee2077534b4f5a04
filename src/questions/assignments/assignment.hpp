// What a search for priorities or for a partition comes to.
#pragma once

#include "questions/answer_question.hpp"

namespace schedcheck {

struct Assignment {
  // With what was found; or, if nothing works, with one of the things that do not.
  std::optional<Question> question = {};
  // Schedulable if that works, and unschedulable if it is proved that nothing does. It may lack its witness.
  Result result = {};
  std::optional<FewestProcessors> fewest = {};
};

}  // namespace schedcheck
