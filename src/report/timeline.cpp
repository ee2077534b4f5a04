#include "report/timeline.hpp"

#include <algorithm>

#include "checkers/simulator.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

void extend(std::vector<Interval>& intervals, Interval next) {
  if (next.start >= next.end) return;
  if (intervals.empty() || intervals.back().end < next.start) {
    intervals.push_back(next);
  } else {
    intervals.back().end = std::max(intervals.back().end, next.end);
  }
}

// Least laxity first can switch at every tick. Past a point, slices within `grain` of each other are pushed
// together, which keeps the share of running time at any scale that can be drawn.
void add_running(std::vector<Interval>& running, Interval slice, Ticks grain) {
  constexpr std::size_t most_exact = 20'000;
  if (running.size() >= most_exact && slice.start - running.back().start < grain) {
    running.back().end += slice.end - slice.start;
  } else {
    extend(running, slice);
  }
}

}  // namespace

Ticks overlap(const std::vector<Interval>& intervals, Interval window) {
  auto at = std::partition_point(intervals.begin(), intervals.end(),
                                 [&](Interval each) { return each.end <= window.start; });
  Ticks total = 0;
  for (; at != intervals.end() && at->start < window.end; ++at) {
    total += std::min(at->end, window.end) - std::max(at->start, window.start);
  }
  return total;
}

Timeline::Timeline(const Question& question, int all_processors, const Witness& witness)
    : scale(question.real_scale()) {
  TaskSet whole = question.real_set();
  whole.processors = all_processors;
  ClusterMiss own =
      confined_to_its_cluster(whole, question.unrounded ? question.unrounded->translate(witness) : witness);
  miss = own.witness.miss;
  processors = own.set.processors;
  Run run{std::move(own.witness.releases), std::move(own.witness.ties)};
  sort_releases(run.releases);
  for (const Task& task : whole.tasks)
    rows.push_back({.task = rows.size(), .name = task.name, .deadline = task.deadline, .in_cluster = false});
  for (const std::size_t task : cluster_of(whole, miss.task).tasks) rows[task].in_cluster = true;
  for (const Release& release : run.releases) {
    if (release.task != miss.task || release.time != miss.release) continue;
    needed_ = release.execution;
    held_ = release.held;
  }
  const std::vector<Ticks> finish = replay(own.set, run);
  for (std::size_t job = 0; job < finish.size() && run.releases[job].time < miss.deadline; ++job) {
    const Release& release = run.releases[job];
    TaskRow& row = rows[release.task];
    const Ticks ready = std::min(release.time + release.held, miss.deadline);
    row.releases.push_back(release.time);
    extend(row.held, {release.time, ready});
    extend(row.pending, {ready, std::min(finish[job], miss.deadline)});
  }
}

std::size_t Timeline::cluster_size() const {
  return std::count_if(rows.begin(), rows.end(), [](const TaskRow& row) { return row.in_cluster; });
}

bool Timeline::shows_jitter() const {
  return std::any_of(rows.begin(), rows.end(), [](const TaskRow& row) { return !row.held.empty(); });
}

std::vector<Ticks> Timeline::replay(const TaskSet& set, const Run& run) {
  const std::vector<Release>& releases = run.releases;
  const Interval life{std::min(miss.release + held_, miss.deadline), miss.deadline};
  const Ticks first_shown = window(longest_whole_window, most_lives).start;
  waited_ = life.end - life.start;
  delay_by_task_.resize(rows.size());
  constexpr Ticks grains_a_life = 2000;
  const Ticks grain = (miss.deadline - miss.release) / grains_a_life;
  std::vector<Slice> step;
  const auto account_for_step = [&](std::size_t /*jobs*/) {
    const bool runs = std::any_of(step.begin(), step.end(), [&](const Slice& slice) {
      return releases[slice.job].task == miss.task && releases[slice.job].time == miss.release;
    });
    if (std::ssize(step) == processors && step[0].end > first_shown)
      add_running(all_busy, {step[0].start, step[0].end}, grain);
    if (runs) waited_ -= step[0].end - step[0].start;
    for (const Slice& slice : step) {
      const std::size_t task = releases[slice.job].task;
      if (!runs && slice.end > life.start)
        delay_by_task_[task] += slice.end - std::max(slice.start, life.start);
      if (slice.end > first_shown) add_running(rows[task].running, {slice.start, slice.end}, grain);
    }
    step.clear();
  };
  std::vector<Ticks> finish = simulate(
      set, run, {.until = miss.deadline, .on_step = account_for_step, .on_slice = [&](const Slice& slice) {
                   step.push_back(slice);
                 }});
  account_for_step(0);
  return finish;
}

Interval Timeline::window(Ticks always_whole, Ticks lives) const {
  const Ticks longest = std::max(always_whole, lives * (miss.deadline - miss.release));
  return {std::max<Ticks>(0, miss.deadline - longest), miss.deadline};
}

std::vector<const TaskRow*> Timeline::rows_for(Interval window, std::size_t most) const {
  std::vector<const TaskRow*> chosen;
  const bool shows_all = cluster_size() <= few_rows;
  for (const TaskRow& row : rows) {
    if (row.in_cluster && (shows_all || row.task == miss.task || overlap(row.pending, window) > 0))
      chosen.push_back(&row);
  }
  const auto importance = [&](const TaskRow* row) {
    return row->task == miss.task ? never : delay_by_task_[row->task];
  };
  std::stable_sort(chosen.begin(), chosen.end(),
                   [&](auto* a, auto* b) { return importance(a) > importance(b); });
  chosen.resize(std::min(chosen.size(), most));
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

std::vector<Ticks> Timeline::axis_marks(Interval window, Ticks spacing) {
  Ticks power = 1;
  while (5 * power < spacing) power *= 10;
  const Ticks step = power * (power >= spacing ? 1 : 2 * power >= spacing ? 2 : 5);
  std::vector<Ticks> marks;
  for (Ticks time = divide_up(window.start, step) * step; time <= window.end; time += step)
    marks.push_back(time);
  return marks;
}

std::string Timeline::explanation() const {
  const Ticks allowed = miss.deadline - miss.release;
  const std::string job = "The job of " + in_quotes(rows[miss.task].name) + " released at " +
                          scale.time(miss.release) + " needs " + scale.time(needed_) + " by " +
                          scale.time(miss.deadline);
  const std::string shortfall = "and falls " + scale.time(held_ + needed_ + waited_ - allowed) + " short.";
  const std::string jitter =
      held_ == 0 ? "" : "is held by its jitter until " + scale.time(miss.release + held_) + ", ";
  if (waited_ == 0 && held_ > 0) return job + ", but " + jitter + shortfall;
  if (waited_ == 0) return job + ", which is more than the " + scale.time(allowed) + " that it has.";
  std::vector<std::size_t> culprits;
  for (std::size_t task = 0; task < rows.size(); ++task) {
    if (delay_by_task_[task] > 0) culprits.push_back(task);
  }
  std::stable_sort(culprits.begin(), culprits.end(),
                   [&](std::size_t a, std::size_t b) { return delay_by_task_[a] > delay_by_task_[b]; });
  std::vector<std::string> names;
  names.reserve(culprits.size());
  for (const std::size_t task : culprits)
    names.push_back(task == miss.task ? "its own earlier jobs" : in_quotes(rows[task].name));
  return job + ", but " + jitter + "is kept waiting for " + scale.time(waited_) + " by " + listed(names, 5) +
         ", " + shortfall;
}

}  // namespace schedcheck
