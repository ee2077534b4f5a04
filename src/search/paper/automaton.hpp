// The Baker-Cirinei automaton, built on the fly. One step is a request transition and then a clock tick.
//
// A state holds only each task's oldest pending job. Jobs queued behind it cannot affect the schedule, so
// whether one has arrived, and when, is chosen at the moment its predecessor finishes. With D <= T there is
// never such a choice, and this is the automaton of Lindström, Geeraerts and Goossens.
#pragma once

#include <algorithm>
#include <tuple>

#include "search/paper/state_layout.hpp"

namespace schedcheck {

// What one task did in a step.
struct Move {
  bool released = false;
  bool ran = false;
  bool finished = false;
  Ticks queued_age = 0;  // if not 0, the next job took over, having arrived this long ago
};

class Automaton {
 public:
  explicit Automaton(const Problem& problem);

  [[nodiscard]] const StateLayout& layout() const { return layout_; }
  [[nodiscard]] std::vector<Word> start() const;

  // Calls visit(successor, fails) until it returns false. During a call, moves() tells how the step went.
  template <class Visit>
  void for_each_successor(const Word* state, Visit&& visit) {
    prepare(state);
    branch(0, problem_.processors(), false, visit);
  }
  [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }

  // By task, the longest response in any step generated so far.
  [[nodiscard]] const std::vector<Ticks>& longest_responses() const { return longest_responses_; }

  // The releases that lead along `path`, which begins at the start state.
  std::vector<Release> releases_along(const std::vector<std::vector<Word>>& path);

 private:
  // A task that has a pending job, or may release one now.
  struct Contender {
    Urgency urgency;
    std::size_t task;
    Ticks age;  // after the tick
    Ticks remaining;
    bool optional;
  };

  void prepare(const Word* state);

  // Records a task's pending job in the successor, and tells whether its laxity is negative.
  bool place_job(std::size_t task, Ticks age, Ticks remaining) {
    layout_.set(next_.data(), task, {problem_.task(task).period - age, remaining});
    return age + remaining > problem_.allowed[task];
  }

  // Settles the contenders from `place` on, most urgent first, so each knows whether a processor is left.
  template <class Visit>
  bool branch(std::size_t place, std::size_t free, bool fails, Visit& visit) {
    if (place == contenders_.size()) return visit(static_cast<const Word*>(next_.data()), fails);
    const Contender& job = contenders_[place];
    Move& move = moves_[job.task];
    if (job.optional) {
      move = {};
      layout_.set(next_.data(), job.task, {0, 0});
      if (!branch(place + 1, free, fails, visit)) return false;
    }
    move = {.released = job.optional, .ran = free > 0};
    if (free == 0) return branch(place + 1, 0, place_job(job.task, job.age, job.remaining) || fails, visit);
    if (job.remaining > 1) {
      const bool late = place_job(job.task, job.age, job.remaining - 1);
      if (!branch(place + 1, free - 1, late || fails, visit)) return false;
      if (!explore_early_completion_) return true;
    }
    move.finished = true;
    longest_responses_[job.task] = std::max(longest_responses_[job.task], job.age);
    const Task& task = problem_.task(job.task);
    layout_.set(next_.data(), job.task, {std::max<Ticks>(0, task.period - job.age), 0});
    if (!branch(place + 1, free - 1, fails, visit)) return false;
    for (move.queued_age = job.age - task.period; move.queued_age > 0; --move.queued_age) {
      const bool late = place_job(job.task, move.queued_age, task.wcet);
      if (!branch(place + 1, free - 1, late || fails, visit)) return false;
    }
    return true;
  }

  const Problem& problem_;
  StateLayout layout_;
  bool explore_early_completion_;
  std::vector<Contender> contenders_;
  std::vector<Word> next_;
  std::vector<Move> moves_;
  std::vector<Ticks> longest_responses_;
};

}  // namespace schedcheck
