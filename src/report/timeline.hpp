// A witness laid out in time, ready to be drawn or put into words.
#pragma once

#include "model/question.hpp"
#include "model/releases.hpp"

namespace schedcheck {

struct Interval {
  Ticks start;
  Ticks end;
};

// How much of `window` a sorted list of disjoint intervals covers.
Ticks overlap(const std::vector<Interval>& intervals, Interval window);

struct TaskRow {
  std::size_t task;
  std::string name;
  Ticks deadline;
  std::vector<Ticks> releases = {};
  std::vector<Interval> running = {};
  std::vector<Interval> pending = {};  // running or waiting
  std::vector<Interval> held = {};     // by jitter
  bool in_cluster = true;              // of the miss
};

class Timeline {
 public:
  // The most that window() may be asked for.
  static constexpr Ticks longest_whole_window = 400;
  static constexpr Ticks most_lives = 10;

  // Replays the witness, on the unrounded numbers if there are any.
  Timeline(const Question& question, int all_processors, const Witness& witness);

  // Ends at the missed deadline. It starts at 0, unless that is more than `always_whole` ticks and more than
  // `lives` times the missing job's deadline before.
  [[nodiscard]] Interval window(Ticks always_whole, Ticks lives) const;

  static constexpr std::size_t few_rows = 12;

  // Every task of the cluster if there are few. Otherwise those with a job in the window, at
  // most `most` of them, with those that delay the missing job most preferred.
  [[nodiscard]] std::vector<const TaskRow*> rows_for(Interval window, std::size_t most) const;

  // Round times within the window, at least `spacing` ticks apart.
  [[nodiscard]] static std::vector<Ticks> axis_marks(Interval window, Ticks spacing);

  // One sentence: which job, kept waiting for how long, by which tasks.
  [[nodiscard]] std::string explanation() const;

  [[nodiscard]] std::size_t cluster_size() const;
  [[nodiscard]] bool shows_jitter() const;

  TimeScale scale;
  Miss miss;
  std::vector<TaskRow> rows;  // by task
  int processors = 0;         // of the cluster
  std::vector<Interval> all_busy;

 private:
  std::vector<Ticks> replay(const TaskSet& set, const Run& run);

  Ticks needed_ = 0;
  Ticks held_ = 0;
  Ticks waited_ = 0;
  std::vector<Ticks> delay_by_task_;
};

}  // namespace schedcheck
