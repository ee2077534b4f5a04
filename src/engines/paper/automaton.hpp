// The automaton of Baker and Cirinei, as Lindström, Geeraerts and Goossens define it: a step is a request
// transition and then a clock tick. This is the general one, which takes every set.
//
// Invariant: its paths are exactly the runs, with each job shown from the tick at which it becomes ready.
//
// Beyond the paper's model, a state leaves out the jobs that cannot affect the schedule yet, and a step
// chooses when they arrived:
// - With D > T a job may queue behind its task's oldest. Whether it has is chosen when that one finishes.
// - With jitter a job may be held. An idle task's nat goes on falling, to -J, and a request may be for a
//   job that arrived up to -nat ago.
// - A periodic job arrived exactly -nat ago, and must be requested by -J.
#pragma once

#include "model/dispatch.hpp"
#include "model/scope.hpp"

namespace schedcheck {

inline constexpr Scope automaton_scope{any_scheduler, independent_tasks};

struct TaskState {
  Ticks next_arrival;  // the paper's nat; for an active task it is T less the age of its job
  Ticks remaining;     // the paper's rct

  [[nodiscard]] bool is_active() const { return remaining > 0; }
  auto operator<=>(const TaskState&) const = default;
};
using State = std::vector<TaskState>;

// What one task did in a step.
struct Move {
  bool released = false;  // a job became ready
  bool ran = false;
  bool finished = false;
  Ticks held = 0;        // how long before the released job arrived
  Ticks queued_age = 0;  // if not 0, the next job took over, having arrived this long ago
};

// What the states do not show. Both are by task.
struct Trace {
  explicit Trace(std::size_t tasks) : moves(tasks), longest_responses(tasks) {}

  std::vector<Move> moves;               // of the step that is being visited
  std::vector<Ticks> longest_responses;  // in any step so far
};

class Automaton {
 public:
  using Visit = std::function<bool(const State& successor, bool fails)>;

  Automaton(const Problem& problem, Trace& trace);

  // S0: no task is active.
  static State initial_state(const Problem& problem);

  // Post(S). It stops once `visit` returns false.
  void for_each_successor(const State& state, const Visit& visit);

 private:
  // Each makes the choices for one task, and goes on with the next. They return false to stop.
  bool request(std::size_t task);
  bool clock_tick();
  bool run_job(std::size_t place, bool fails);

  // The time that the task's job can still wait. A state fails if that is negative for an active task.
  [[nodiscard]] Ticks laxity(std::size_t task, TaskState state) const;

  const Problem& problem_;
  Trace& trace_;
  Dispatcher dispatcher_;
  bool is_predictable_;

  // The step in hand
  const Visit* visit_ = nullptr;
  State requested_;
  std::vector<ReadyJob> active_;
  State successor_;
};

}  // namespace schedcheck
