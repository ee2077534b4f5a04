// The question that schedcheck answers: sporadic tasks, identical processors and a scheduler.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace schedcheck {

using Ticks = std::int64_t;

inline constexpr Ticks max_ticks = 1'000'000'000'000'000;  // 11 days of nanoseconds
inline constexpr std::size_t max_tasks = 4096;
inline constexpr int max_processors = 65536;

struct Task {
  std::string name;
  Ticks wcet = 0;      // C
  Ticks deadline = 0;  // D, relative to the release
  Ticks period = 0;    // T, the least time between two releases
};

struct TaskSet {
  std::vector<Task> tasks;
  int processors = 0;
  std::string scheduler = "edf";
  // Task indices, most urgent first: the priorities of a fixed-priority scheduler, or the order in which any
  // other breaks ties. When empty, the scheduler's own order applies.
  std::vector<std::size_t> order = {};
};

// Throws std::invalid_argument, naming the cause, if the set is outside the model or the limits above.
void validate(const TaskSet& set);

}  // namespace schedcheck
