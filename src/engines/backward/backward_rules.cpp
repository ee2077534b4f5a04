// The backward search for one task's failure, as rules for the dominance search: where it starts, which
// demands are hopeless, which are met by an empty system, and how a demand is written as a point.
#include "engines/backward/backward_search.hpp"
#include "engines/backward/predecessors.hpp"

namespace schedcheck {
namespace {

// The victim is the job that fails. While it is part of the demand its age is exact and gives the stage.
// Lanes for each task: remaining, least age, and under EDF the least time to its deadline's bound. A last
// lane tells whether the victim is still there.
class BackwardRules final : public Rules {
 public:
  BackwardRules(const Problem& problem, const Progress& progress, int victim, const FailurePast* past,
                Context& context)
      : problem_(problem),
        progress_(progress),
        bound_(progress.bound()),
        context_(context),
        victim_(victim),
        tables_{progress.limited_carry_in(victim), past},
        by_deadline_(problem.by_deadline()),
        tasks_(by_deadline_ ? static_cast<int>(problem.size()) : victim + 1),
        lanes_per_task_(by_deadline_ ? 3 : 2),
        judge_(progress),
        predecessors_(progress, tasks_, context),
        later_(tasks_),
        earlier_(tasks_),
        point_(lanes_per_task_ * tasks_ + 1) {}

  [[nodiscard]] std::unique_ptr<Rules> for_another_thread() const override {
    return std::make_unique<BackwardRules>(problem_, progress_, victim_, tables_.past, context_);
  }
  [[nodiscard]] std::size_t lanes() const override { return point_.size(); }
  [[nodiscard]] std::size_t compared_lanes() const override { return point_.size() - 1; }
  [[nodiscard]] unsigned first_stage() const override { return problem_.allowed[victim_] + 1; }

  [[nodiscard]] Ticks largest_lane_value() const override {
    const Task& victim = problem_.task(victim_);
    return std::max(problem_.longest_period(), victim.period + victim.wcet);
  }

  // The victim's laxity has just turned negative.
  void seed(unsigned stage, StepSink& sink) override {
    const int age = static_cast<int>(stage) - 1;
    if (age < 1 || !progress_.may_fail_at(victim_, age)) return;
    earlier_.assign(tasks_, {});
    earlier_[victim_] = {static_cast<int>(problem_.allowed[victim_]) - age + 1, age, age};
    offer(true, sink);
  }

  void expand(const LaneValue* point, StepSink& sink) override {
    step_back(point, sink.meter, [&](bool has_victim) { return offer(has_victim, sink); });
  }

  Run run_along(const Path& path) override {
    std::vector<Release> releases;
    const auto release = [&](int task, Ticks time) {
      releases.push_back({static_cast<std::size_t>(task), time, problem_.task(task).wcet});
    };
    std::vector<TieOrder> ties;
    WorkMeter meter(context_.budget);
    Ticks now = 0;
    for (std::size_t step = 1; step < path.size(); ++step) {
      step_back(path[step - 1].data(), meter, [&](bool has_victim) {
        encode(has_victim);
        return !std::equal(point_.begin(), point_.end(), path[step].begin());
      });
      --now;
      if (bound_.free_ties()) ties.push_back({now, tasks_that_did_not_wait()});
      for (int task = 0; task < tasks_; ++task) {
        if (earlier_[task].released_next_tick) release(task, now + 1);
        if (earlier_[task].released_now) release(task, now);
      }
    }
    decode(path.back().data());
    for (int task = 0; task < tasks_; ++task) {
      if (later_[task].remaining > 0) release(task, now - later_[task].min_age);
    }
    Ticks first = 0;
    for (const Release& each : releases) first = std::min(first, each.time);
    for (Release& each : releases) each.time -= first;
    std::erase_if(ties, [&](const TieOrder& change) { return change.time < first; });
    std::reverse(ties.begin(), ties.end());
    for (TieOrder& change : ties) change.time -= first;
    const auto same_order = [](const TieOrder& a, const TieOrder& b) { return a.order == b.order; };
    ties.erase(std::unique(ties.begin(), ties.end(), same_order), ties.end());
    return {std::move(releases), std::move(ties)};
  }

  void add_row(const LaneValue* point, proof::Table& table) override {
    row_.assign(1, decode(point) ? 1 : 0);
    for (const TaskDemand& own : later_) {
      row_.insert(row_.end(), {own.remaining, own.min_age});
      if (by_deadline_) row_.push_back(own.max_age);
    }
    table.add(row_);
  }

 private:
  // In the step from earlier_ to later_.
  [[nodiscard]] std::vector<std::size_t> tasks_that_did_not_wait() const {
    std::vector<std::size_t> tasks;
    for (int task = 0; task < tasks_; ++task) {
      const TaskDemand& own = earlier_[task];
      const int remaining = own.released_now ? bound_.table(task).wcet : own.remaining;
      if (own.released_next_tick || remaining != later_[task].remaining || remaining == 0)
        tasks.push_back(task);
    }
    return tasks;
  }

  // Calls visit(has_victim) with each predecessor in earlier_.
  template <class Visit>
  void step_back(const LaneValue* point, WorkMeter& meter, const Visit& visit) {
    const bool had_victim = decode(point);
    int guide = victim_;
    for (int task = 0; !had_victim && task < tasks_; ++task) {
      if (judge_.debt(later_, task) > judge_.debt(later_, guide)) guide = task;
    }
    predecessors_.for_each(later_, guide, had_victim ? tables_ : VictimTables(), meter, [&](Demand& demand) {
      earlier_.swap(demand);
      const TaskDemand& victim = earlier_[victim_];
      return visit(had_victim && victim.remaining > 0 && !victim.released_next_tick);
    });
  }

  bool offer(bool has_victim, StepSink& sink) {
    Step step{.point = point_.data(), .is_goal = true};
    sink.meter.add(6 * static_cast<Work>(tasks_));
    // The victim's debt drops most demands, so it is tried first.
    for (int turn = 0, task = victim_; turn < tasks_; ++turn, task = (task == 0 ? tasks_ : task) - 1) {
      const int debt = judge_.debt(earlier_, task);
      if (debt <= 0) continue;
      step.is_goal = false;
      if (!context_.has(Shortcut::debt)) continue;
      const bool is_victim = has_victim && task == victim_;
      const int spare = judge_.surplus(earlier_, task, is_victim ? tables_ : VictimTables(), sink.meter);
      if (spare < 0) return true;
      step.promise += is_victim ? 2 * spare : -debt;
    }
    if (has_victim) step.stage = earlier_[victim_].min_age + 1;
    encode(has_victim);
    return sink.take(step);
  }

  void encode(bool has_victim) {
    LaneValue* lane = point_.data();
    for (int task = 0; task < tasks_; ++task) {
      const TaskDemand& own = earlier_[task];
      *lane++ = static_cast<LaneValue>(own.remaining);
      *lane++ = static_cast<LaneValue>(own.min_age);
      if (!by_deadline_) continue;
      *lane++ = static_cast<LaneValue>(own.remaining > 0 ? bound_.table(task).deadline - own.max_age : 0);
    }
    *lane = has_victim ? 1 : 0;
  }

  // Into later_. Returns whether the victim is there.
  bool decode(const LaneValue* lane) {
    for (int task = 0; task < tasks_; ++task, lane += lanes_per_task_) {
      later_[task] = {lane[0], lane[1], bound_.table(task).deadline - (by_deadline_ ? lane[2] : 0)};
    }
    const bool has_victim = *lane != 0;
    if (has_victim) later_[victim_].max_age = later_[victim_].min_age;
    return has_victim;
  }

  const Problem& problem_;
  const Progress& progress_;
  const DebtBound& bound_;
  Context& context_;
  int victim_;
  VictimTables tables_;
  bool by_deadline_;
  int tasks_;
  std::size_t lanes_per_task_;
  DebtJudge judge_;
  Predecessors predecessors_;
  Demand later_;
  Demand earlier_;
  std::vector<LaneValue> point_;
  std::vector<Ticks> row_;
};

}  // namespace

std::unique_ptr<Rules> make_backward_rules(const Problem& problem, const Progress& progress,
                                           std::size_t victim, const FailurePast* past, Context& context) {
  return std::make_unique<BackwardRules>(problem, progress, static_cast<int>(victim), past, context);
}

}  // namespace schedcheck
