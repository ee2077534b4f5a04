#include "engines/backward/predecessors.hpp"

namespace schedcheck {

Predecessors::Predecessors(const Progress& progress, std::size_t tasks, const Context& context)
    : bound_(progress.bound()),
      cuts_(bound_),
      lookahead_(progress, tasks, context),
      late_release_(context.has(Shortcut::late_release)),
      options_(tasks),
      chosen_(tasks),
      earlier_(tasks) {}

// Adds an option that demands a job, cut to the task's profile.
inline void Predecessors::offer_job(int task, const TaskDemand& job, Role role, int lowest_rank) {
  const WorkloadTable& table = bound_.table(task);
  if (job.remaining > table.wcet) return;
  const int max_age = std::min(job.max_age, table.oldest_with(job.remaining));
  if (job.min_age > max_age || lookahead_.rules_out(task, job)) return;
  Option& option = options_[task].list[options_[task].size++];
  option = {{job.remaining, job.min_age, max_age, job.released_next_tick}, role, lowest_rank};
  // A job that has not run yet, and may be released now, gains nothing by having been released earlier.
  const bool untouched = job.remaining == table.wcet && job.min_age == 0;
  if (late_release_ && (untouched || max_age == 0))
    option.demand = {0, table.period, 0, job.released_next_tick, true};
}

inline void Predecessors::list_options(int task) {
  const WorkloadTable& table = bound_.table(task);
  const TaskDemand& later = (*later_)[task];
  TaskOptions& options = options_[task];
  options.size = 0;
  const bool has_job = later.remaining > 0;
  const int min_age = std::max(0, later.min_age - 1);
  const int max_age = later.max_age - 1;
  const bool has_cut = tick_.cut.waiter >= 0;
  const int runs_from = has_cut ? cuts_.runs_from_age(task, tick_.cut) : 0;
  const int waits_until = has_cut ? cuts_.waits_until_age(task, tick_.cut) : any_age;

  // It waited.
  if (has_job && tick_.busy)
    offer_job(task, {later.remaining, min_age, std::min(max_age, waits_until)}, Role::waits, 0);
  if (task == tick_.cut.waiter) return;

  // It was released now, or no job is asked for. Either way an earlier job may have helped to make up m.
  const bool released_now = has_job && later.min_age == 0;
  if (released_now || !has_job) {
    const int idle_age = released_now ? table.period - 1 : min_age;
    options.list[options.size++] = {{0, idle_age, 0, released_now}, Role::idles};
    if (tick_.busy) {
      offer_job(task, {1, std::max(idle_age, runs_from), any_age, released_now}, Role::runs,
                cuts_.rank(task, idle_age));
    }
  }

  // It ran. If that was its first tick and it blocked nobody, being released now asks less.
  const bool pointless = late_release_ && released_now && !tick_.busy && later.remaining + 1 == table.wcet;
  if (has_job && !pointless) {
    offer_job(task, {later.remaining + 1, std::max(min_age, runs_from), max_age}, Role::runs,
              cuts_.rank(task, min_age));
  }
}

void Predecessors::for_each(const Demand& demand, int guide, VictimTables tables, WorkMeter& meter,
                            const Visit& visit) {
  later_ = &demand;
  guide_ = guide;
  meter_ = &meter;
  visit_ = &visit;
  lookahead_.begin(demand, guide, tables, meter);
  if (step({.busy = false}) == AfterCut::stop) return;
  if (bound_.by_deadline()) {
    cuts_.for_each_cut(demand, [&](const Cut& cut) { return step({true, cut}); });
  } else {
    step({.busy = true});
  }
}

AfterCut Predecessors::step(const Tick& tick) {
  tick_ = tick;
  const int processors = bound_.processors();
  int must_run = 0;
  int may_run = 0;
  bool waiter_below_guide = bound_.by_deadline();
  for (int task = static_cast<int>(options_.size()); task-- > 0;) {
    list_options(task);
    meter_->add(12);
    TaskOptions& options = options_[task];
    int running = 0;
    for (const Option& option : options) running += option.role == Role::runs ? 1 : 0;
    must_run += running == options.size ? 1 : 0;
    may_run += running > 0 ? 1 : 0;
    if (options.size == 0 || must_run > processors) return AfterCut::go_on;
    waiter_below_guide = waiter_below_guide || (task > guide_ && options.list[0].role == Role::waits);
  }
  // An older waiter has an earlier cut, before which still fewer jobs can run.
  if (tick.busy && may_run < processors) return AfterCut::skip_older;
  // The worth of the other options depends on the guide's, so that is chosen first.
  TaskOptions guide_options = options_[guide_];
  for (const Option& option : guide_options) {
    if (tick.busy && option.role == Role::runs && !waiter_below_guide) continue;
    options_[guide_].list[0] = option;
    options_[guide_].size = 1;
    if (!combine(0, processors, lookahead_.weigh(options_, tick.busy), 0, false)) return AfterCut::stop;
  }
  return AfterCut::go_on;
}

// Tasks come in index order, so under fixed priority a job may wait only once all m runners are chosen.
bool Predecessors::combine(std::size_t task, int runners, int worth_needed, int lowest_rank, bool any_waits) {
  if (task == options_.size()) {
    // If every runner ranks before the next cut anyway, that cut gives a weaker demand.
    if (any_waits != tick_.busy || lowest_rank < tick_.cut.rank_if_older) return true;
    for (std::size_t index = 0; index < task; ++index) earlier_[index] = *chosen_[index];
    return (*visit_)(earlier_);
  }
  meter_->add(8);
  const int* rest = lookahead_.best_worth(task + 1);
  for (const Option& option : options_[task]) {
    const int runners_left = runners - (option.role == Role::runs ? 1 : 0);
    if (runners_left < 0 || option.worth + rest[runners_left] < worth_needed) continue;
    if (option.role == Role::waits && runners > 0 && !bound_.by_deadline()) continue;
    chosen_[task] = &option.demand;
    if (!combine(task + 1, runners_left, worth_needed - option.worth,
                 std::max(lowest_rank, option.lowest_rank), any_waits || option.role == Role::waits)) {
      return false;
    }
  }
  return true;
}

}  // namespace schedcheck
