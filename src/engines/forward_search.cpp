#include "engines/forward_search.hpp"

#include "engines/dominance/dominance_search.hpp"
#include "engines/paper/packed/search_space.hpp"

namespace schedcheck {
namespace {

// Lanes for each task: work done (C if idle), time to the next arrival, and under EDF the job's age (T if
// idle).
class ForwardRules final : public Rules {
 public:
  explicit ForwardRules(const Problem& problem)
      : problem_(problem),
        lanes_per_task_(problem.by_deadline() ? 3 : 2),
        space_(problem),
        state_(space_.start()),
        point_(lanes_per_task_ * problem.size()) {}

  [[nodiscard]] std::unique_ptr<Rules> for_another_thread() const override {
    return std::make_unique<ForwardRules>(problem_);
  }
  [[nodiscard]] std::size_t lanes() const override { return point_.size(); }
  [[nodiscard]] unsigned first_stage() const override { return 0; }

  [[nodiscard]] Ticks largest_lane_value() const override {
    Ticks largest = 0;
    for (const Task& task : problem_.set.tasks) largest = std::max({largest, task.wcet, task.period});
    return largest;
  }

  void seed(unsigned /*stage*/, StepSink& sink) override { sink.take({encode(space_.start().data())}); }

  void expand(const LaneValue* point, StepSink& sink) override {
    space_.for_each_successor(decode(point).data(), [&](const Word* successor, bool fails) {
      sink.meter.add(10 * problem_.size());
      return sink.take({.point = encode(successor), .is_goal = fails});
    });
  }

  Run run_along(const Path& path) override {
    std::vector<std::vector<Word>> states;
    for (const auto& point : path) states.push_back(decode(point.data()));
    return space_.run_along(states);
  }

  void add_row(const LaneValue* point, proof::Table& table) override {
    space_.add_row(decode(point).data(), table);
  }

 private:
  const LaneValue* encode(const Word* state) {
    for (std::size_t index = 0; index < problem_.size(); ++index) {
      const Task& task = problem_.task(index);
      const auto [next_arrival, remaining] = space_.layout().get(state, index);
      LaneValue* lane = &point_[index * lanes_per_task_];
      lane[0] = static_cast<LaneValue>(task.wcet - remaining);
      lane[1] = static_cast<LaneValue>(next_arrival);
      if (lanes_per_task_ == 3)
        lane[2] = static_cast<LaneValue>(task.period - (remaining > 0 ? next_arrival : 0));
    }
    return point_.data();
  }

  const std::vector<Word>& decode(const LaneValue* point) {
    for (std::size_t index = 0; index < problem_.size(); ++index) {
      const LaneValue* lane = &point[index * lanes_per_task_];
      space_.layout().set(state_.data(), index, {lane[1], problem_.task(index).wcet - lane[0]});
    }
    return state_;
  }

  const Problem& problem_;
  std::size_t lanes_per_task_;
  SearchSpace space_;
  std::vector<Word> state_;
  std::vector<LaneValue> point_;
};

}  // namespace

std::unique_ptr<Engine> make_forward_search(const Problem& problem, Ledger& ledger, Context& context) {
  const auto on_closed = [&ledger, &context](proof::Table states) {
    ledger.record_all_safe(
        forward_search_name, TimeModel::ticks, TieBreak::file,
        evidence_if(context.wants_proof, proof::ClosedStates{.by_work = true, .states = std::move(states)}));
  };
  return make_dominance_search(std::make_unique<ForwardRules>(forward_scope.admit(problem)), on_closed,
                               context);
}

}  // namespace schedcheck
