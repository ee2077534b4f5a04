// The model as docs/model.md and docs/systems.md state it, taken literally. The simulator, the automaton and
// the proof checker all ask one dispatch rule who runs, so a slip there would pass all three. This shares
// nothing with them: it includes only the public header, keeps every job in a queue, and tries every
// execution time.
#pragma once

#include <optional>

#include "schedcheck/task_set.hpp"

namespace schedcheck::test {

struct NaiveAnswer {
  bool can_miss;
  std::vector<Ticks> response_times;  // empty if it can miss
};

// For a set that is not pinned. Nothing if it has more states than that.
std::optional<NaiveAnswer> explore_naively(const TaskSet& set, std::size_t most_states);

}  // namespace schedcheck::test
