// The automaton of ../automaton.hpp for plain sets, many times faster: it works on packed states, and ranks
// the jobs once for all the requests of a step. It has the same successors, and is tested against the general
// one.
#pragma once

#include "engines/paper/packed/state_layout.hpp"

namespace schedcheck {

inline constexpr Scope packed_automaton_scope{
    any_scheduler,
    {Feature::late_deadline, Feature::overlong_job, Feature::response_limit, Feature::late_response}};

class PackedAutomaton {
 public:
  PackedAutomaton(const Problem& problem, const StateLayout& layout, Trace& trace);

  // Calls visit(successor, fails) until it returns false.
  template <class Visit>
  void for_each_successor(const Word* state, Visit& visit) {
    if (layout_.words() == 1) {
      branch(0, problem_.processors(), prepare(state, InRegister{0}), false, visit);
    } else {
      branch(0, problem_.processors(), prepare(state, InMemory{next_.data()}), false, visit);
    }
  }

 private:
  // A task that has a pending job, or may release one now.
  struct Contender {
    std::size_t task;
    Ticks age;  // after the tick
    Ticks remaining;
    bool optional;
  };

  // A successor under construction. One of a single word stays in a register, which is much faster.
  struct InRegister {
    Word word;

    [[nodiscard]] InRegister with(const StateLayout& layout, std::size_t task, TaskState value) const {
      return {word | layout.bits(task, value)};
    }
    const Word* written_to(Word* state) const {
      *state = word;
      return state;
    }
  };

  struct InMemory {
    Word* state;

    [[nodiscard]] InMemory with(const StateLayout& layout, std::size_t task, TaskState value) const {
      layout.set(state, task, value);
      return *this;
    }
    const Word* written_to(Word* /*already*/) const { return state; }
  };

  // Lists the contenders, and returns `next` with every other task filled in.
  template <class Partial>
  Partial prepare(const Word* state, Partial next);

  // Settles the contenders from `place` on, most urgent first, so each knows whether a processor is left.
  template <class Partial, class Visit>
  bool branch(std::size_t place, std::size_t free, Partial next, bool fails, Visit& visit) {
    if (place == contender_count_) return visit(next.written_to(next_.data()), fails);
    const Contender job = contenders_[place];
    const Task& task = problem_.task(job.task);
    const auto go_on_idle = [&](std::size_t left_free, Ticks next_arrival) {
      return branch(place + 1, left_free, next.with(layout_, job.task, {next_arrival, 0}), fails, visit);
    };
    const auto go_on_pending = [&](std::size_t left_free, Ticks age, Ticks remaining) {
      const bool late = age + remaining > problem_.allowed[job.task];
      return branch(place + 1, left_free, next.with(layout_, job.task, {task.period - age, remaining}),
                    fails || late, visit);
    };
    Move& move = trace_.moves[job.task];
    move = {};
    if (job.optional && !go_on_idle(free, 0)) return false;
    move = {.released = job.optional, .ran = free > 0};
    if (free == 0) return go_on_pending(0, job.age, job.remaining);
    if (job.remaining > 1) {
      if (!go_on_pending(free - 1, job.age, job.remaining - 1)) return false;
      if (!explore_early_completion_) return true;
    }
    move.finished = true;
    trace_.longest_responses[job.task] = std::max(trace_.longest_responses[job.task], job.age);
    if (!go_on_idle(free - 1, std::max<Ticks>(0, task.period - job.age))) return false;
    for (move.queued_age = job.age - task.period; move.queued_age > 0; --move.queued_age) {
      if (!go_on_pending(free - 1, move.queued_age, task.wcet)) return false;
    }
    return true;
  }

  const Problem& problem_;
  const StateLayout& layout_;
  Trace& trace_;
  bool explore_early_completion_;
  std::vector<Ticks> keys_;  // urgencies, as single numbers
  std::vector<Contender> unsorted_;
  std::vector<Contender> contenders_;  // most urgent first
  std::size_t contender_count_ = 0;
  std::vector<Word> next_;
};

}  // namespace schedcheck
