// Lemma. No run on the tick fails if a list of states has no failed job, covers the start, and covers every
// state that one tick leads to from one of its own. A state covers another if it can copy all its moves:
//
// - They have the same jobs ready, and each other sporadic task may have its next arrival no later.
// - Or, for predictable sporadic tasks with D <= T and no jitter: each task has at least as
//   much left and may arrive no later, and under EDF each job of the second has the same deadline in the
//   first. With the same arrivals and ties, no job then gets ahead in the first.
//
// A state gives each task's `next` arrival, and what is `left` of its oldest job if that is ready. That job's
// age is T - next. A task with none has 0 left, and `next` falls to -J: its job may have arrived that long
// ago, and be held. When a job finishes, the step chooses whether and when the next one has arrived.
#include "checkers/proof/cover.hpp"
#include "model/dispatch.hpp"

namespace schedcheck::proof {
namespace {

struct TaskState {
  Ticks next;
  Ticks left;
};
using State = std::vector<TaskState>;

class Closure {
 public:
  Closure(const ClosedStates& step, const Given& given)
      : step_(step),
        problem_(given.problem),
        meter_(given.meter),
        dispatcher_(problem_.set),
        is_predictable_(is_predictable(problem_)),
        cover_(all_lanes(), width(), meter_) {}

  void check() {
    for (const Task& task : problem_.set.tasks) state_.push_back({step_.periodic ? task.offset : 0, 0});
    require_cover();
    for_each_state([&](const State& state) {
      state_ = state;
      choose_arrivals(0);
    });
  }

 private:
  [[nodiscard]] std::size_t width() const { return 4 * problem_.size(); }

  template <class Visit>
  void for_each_state(const Visit& visit) const {
    State state(problem_.size());
    step_.states.for_each(2 * state.size(), [&](Row row) {
      meter_.count(state.size());
      for (std::size_t index = 0; index < state.size(); ++index) {
        const Task& task = problem_.task(index);
        const auto [next, left] = state[index] = {row[2 * index], row[2 * index + 1]};
        require(left == 0 ? next >= -task.jitter : left > 0 && left <= task.wcet && next <= task.period,
                "a state is not one of this set");
        require(left == 0 || task.period - next + left <= task.deadline, "a job fails in one of the states");
      }
      visit(state);
    });
  }

  // A state covers those whose lanes are all at least its own. A lane and its negation make an equality.
  void add_lanes(const State& state, Cover<Ticks>::Lanes& lanes) const {
    for (const auto& [next, left] : state) {
      const bool same_next = step_.by_work ? left > 0 && problem_.by_deadline() : left > 0 || step_.periodic;
      lanes.insert(lanes.end(), {-left, step_.by_work ? 0 : left, next, same_next ? -next : 0});
    }
  }

  [[nodiscard]] Cover<Ticks>::Lanes all_lanes() const {
    Cover<Ticks>::Lanes lanes(meter_.memory);
    for_each_state([&](const State& state) { add_lanes(state, lanes); });
    return lanes;
  }

  void require_cover() {
    meter_.count(state_.size());
    lanes_.clear();
    add_lanes(state_, lanes_);
    if (cover_.covers(lanes_.data())) return;
    std::vector<Ticks> row;
    for (const auto& [next, left] : state_) row.insert(row.end(), {next, left});
    throw MissingRow(std::move(row));
  }

  // Goes on with the task in another state, and then puts it back.
  template <class GoOn>
  void with(std::size_t task, TaskState other, const GoOn& go_on) {
    const TaskState own = std::exchange(state_[task], other);
    go_on();
    state_[task] = own;
  }

  void choose_arrivals(std::size_t index) {
    if (index == state_.size()) return dispatch();
    const Task& task = problem_.task(index);
    const auto go_on = [&] { choose_arrivals(index + 1); };
    const auto [next, left] = state_[index];
    if (left > 0) return go_on();
    if (!step_.periodic || next > -task.jitter) with(index, {std::max(next - 1, -task.jitter), 0}, go_on);
    for (Ticks age = -next; age >= (step_.periodic ? std::max<Ticks>(0, -next) : 0); --age)
      with(index, {task.period - age, task.wcet}, go_on);
  }

  void dispatch() {
    ready_.clear();
    for (std::size_t index = 0; index < state_.size(); ++index) {
      const auto [next, left] = state_[index];
      if (left > 0) ready_.push_back({index, problem_.task(index).period - next, left});
    }
    dispatcher_.for_each_dispatch(ready_, [&] {
      run_a_tick(0);
      return true;
    });
  }

  void run_a_tick(std::size_t place) {
    if (place == ready_.size()) return require_cover();
    const std::size_t index = ready_[place].task;
    const Task& task = problem_.task(index);
    const auto [next, left] = state_[index];
    const auto go_on = [&] { run_a_tick(place + 1); };
    if (!ready_[place].runs) return with(index, {next - 1, left}, go_on);
    if (left > 1) with(index, {next - 1, left - 1}, go_on);
    if (left > 1 && is_predictable_) return;  // a job that finishes early then delays no other
    const Ticks oldest = 1 - next;            // that the task's next job can be. Past J, it is ready.
    if (!step_.periodic || oldest <= task.jitter) with(index, {-std::min(oldest, task.jitter), 0}, go_on);
    for (Ticks age = oldest; age > task.jitter && (age == oldest || !step_.periodic); --age)
      with(index, {task.period - age, task.wcet}, go_on);
  }

  const ClosedStates& step_;
  const Problem& problem_;
  const Meter& meter_;
  Dispatcher dispatcher_;
  bool is_predictable_;
  Cover<Ticks> cover_;
  State state_;
  Cover<Ticks>::Lanes lanes_;
  std::vector<ReadyJob> ready_;
};

}  // namespace

Shown check(const ClosedStates& step, const Premises& premises) {
  constexpr Scope scope{any_scheduler,
                        {Feature::late_deadline, Feature::jitter, Feature::periodic, Feature::free_ties}};
  constexpr Scope scope_by_work{preemptive_in_fixed_order, {Feature::periodic, Feature::free_ties}};
  const Given& given = premises.within(step.by_work ? scope_by_work : scope);
  const Problem& problem = given.problem;
  require(!step.periodic || problem.periodic(), "the tasks are not periodic");
  require(!step.periodic || !step.by_work, "more work does not cover less for periodic states");
  Closure(step, given).check();
  return none_fails(problem, {});
}

}  // namespace schedcheck::proof
