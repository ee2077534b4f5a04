#include "engines/paper/automaton.hpp"

namespace schedcheck {

Automaton::Automaton(const Problem& problem, Trace& trace)
    : problem_(automaton_scope.admit(problem)),
      trace_(trace),
      dispatcher_(problem.set),
      is_predictable_(is_predictable(problem)),
      successor_(problem.size()) {}

State Automaton::initial_state(const Problem& problem) {
  State state;
  for (const Task& task : problem.set.tasks) state.push_back({task.offset, 0});
  return state;
}

Ticks Automaton::laxity(std::size_t task, TaskState state) const {
  return state.next_arrival - (problem_.task(task).period - problem_.allowed[task]) - state.remaining;
}

void Automaton::for_each_successor(const State& state, const Visit& visit) {
  requested_ = state;
  visit_ = &visit;
  request(0);
}

// A request transition: any of the eligible tasks, those with rct = 0 and nat <= 0, get nat = T and rct = C.
bool Automaton::request(std::size_t task) {
  if (task == problem_.size()) return clock_tick();
  const Task& own = problem_.task(task);
  const TaskState before = requested_[task];
  trace_.moves[task] = {};
  if (before.is_active() || before.next_arrival > 0) return request(task + 1);
  const bool must_request = problem_.periodic() && before.next_arrival == -own.jitter;
  if (!must_request && !request(task + 1)) return false;
  for (Ticks held = -before.next_arrival; held >= (problem_.periodic() ? -before.next_arrival : 0); --held) {
    requested_[task] = {own.period - held, own.wcet};
    trace_.moves[task] = {.released = true, .held = held};
    if (!request(task + 1)) return false;
  }
  requested_[task] = before;
  return true;
}

// A clock tick: every nat falls by one, and so does the rct of each task that the scheduler runs.
bool Automaton::clock_tick() {
  active_.clear();
  for (std::size_t task = 0; task < problem_.size(); ++task) {
    const auto [next_arrival, remaining] = requested_[task];
    if (remaining > 0) {
      active_.push_back({task, problem_.task(task).period - next_arrival, remaining});
    } else {
      successor_[task] = {std::max(next_arrival - 1, -problem_.task(task).jitter), 0};
    }
  }
  return dispatcher_.for_each_dispatch(active_, [this] { return run_job(0, false); });
}

bool Automaton::run_job(std::size_t place, bool fails) {
  if (place == active_.size()) return (*visit_)(successor_, fails);
  const ReadyJob& job = active_[place];
  const Task& own = problem_.task(job.task);
  const auto go_on_with = [&](TaskState state) {
    successor_[job.task] = state;
    return run_job(place + 1, fails || (state.is_active() && laxity(job.task, state) < 0));
  };
  Move& move = trace_.moves[job.task];
  move = {.released = move.released, .ran = job.runs, .held = move.held};
  const Ticks age = job.age + 1;
  if (const Ticks remaining = job.remaining - (job.runs ? 1 : 0); remaining > 0) {
    if (!go_on_with({own.period - age, remaining})) return false;
    // It may also finish early, which in a predictable set delays no other job.
    if (!job.runs || is_predictable_) return true;
  }
  move.finished = true;
  trace_.longest_responses[job.task] = std::max(trace_.longest_responses[job.task], age);
  fails = fails || age > problem_.allowed[job.task];
  // The next job arrived at most this long ago. Up to J it may still be held, which the idle state covers.
  const Ticks oldest = age - own.period;
  if ((!problem_.periodic() || oldest <= own.jitter) && !go_on_with({-std::min(oldest, own.jitter), 0}))
    return false;
  const Ticks youngest = std::max(own.jitter + 1, problem_.periodic() ? oldest : 0);
  for (move.queued_age = oldest; move.queued_age >= youngest; --move.queued_age) {
    if (!go_on_with({own.period - move.queued_age, own.wcet})) return false;
  }
  return true;
}

}  // namespace schedcheck
