// Response times of an unschedulable set, in which a job that is late goes on running.
#pragma once

#include "verdict/decide.hpp"

namespace schedcheck {

struct LateResponses {
  std::vector<ResponseBounds> bounds;  // by the problem's tasks
  std::string reason;                  // why some may not be exact
};

// The verdict is known and the answer may be "no limit", so the search gets only a little work.
LateResponses find_late_responses(Decision& decision, std::size_t missing_task, TimeModel time,
                                  Context& context);

}  // namespace schedcheck
