#include "search/backward/predecessors.hpp"

namespace schedcheck {
namespace {

constexpr int rank_bits = 6;
static_assert(max_antichain_tasks <= 1U << rank_bits);
constexpr int any_age = 1 << 30;
constexpr int unreachable = -(1 << 30);

}  // namespace

Predecessors::Predecessors(const Progress& progress, std::size_t tasks, const Shortcuts& shortcuts)
    : bound_(progress.bound()),
      judge_(progress),
      tasks_(tasks),
      processors_(bound_.processors()),
      by_deadline_(bound_.by_deadline()),
      late_release_(shortcuts.has(Shortcut::late_release)),
      lookahead_(shortcuts.has(Shortcut::lookahead) && shortcuts.has(Shortcut::debt)),
      options_(tasks),
      best_worth_((tasks + 1) * (processors_ + 1)),
      chosen_(tasks),
      earlier_(tasks),
      weakest_(tasks),
      age_limits_(tasks) {}

// Most ways to step back under EDF make some job too old for its debt, whatever the other tasks do. That is
// tested once for all of them. A demand that no run meets is not met at any greater age either.
bool Predecessors::is_payable(int task, const TaskDemand& demand) {
  const bool is_new = (*later_)[task].remaining == 0 || demand.released_next_tick;
  AgeLimits& limits = age_limits_[task][is_new ? 2 : demand.remaining - (*later_)[task].remaining];
  if (demand.min_age <= limits.payable) return true;
  if (demand.min_age >= limits.unpayable) return false;
  const TaskDemand own = std::exchange(weakest_[task], demand);
  const bool payable = judge_.surplus(weakest_, task, nullptr, *meter_) >= 0;
  weakest_[task] = own;
  (payable ? limits.payable : limits.unpayable) = demand.min_age;
  return payable;
}

// Under EDF. The smaller runs first.
int Predecessors::rank(int task, int age) const {
  return (bound_.table(task).deadline - age) << rank_bits | task;
}

inline void Predecessors::add_option(Options& options, int task, const TaskDemand& demand, Role role,
                                     int lowest_rank) {
  const WorkloadTable& table = bound_.table(task);
  if (demand.remaining > table.wcet) return;
  const int max_age = std::min(demand.max_age, table.oldest_with(demand.remaining));
  if (demand.min_age > max_age) return;
  const bool screened = by_deadline_ && lookahead_ && task != guide_ && demand.debt(table.wcet) > 0;
  if (screened && !is_payable(task, demand)) return;
  Option& option = options.list[options.size++];
  option = {{demand.remaining, demand.min_age, max_age, demand.released_next_tick}, role, lowest_rank, 0};
  // A job that has not run yet, and may be released now, gains nothing by having been released earlier.
  const bool untouched = demand.remaining == table.wcet && demand.min_age == 0;
  if (late_release_ && (untouched || max_age == 0)) option.demand.settle(table.period);
}

inline void Predecessors::list_options(int task, Options& options) {
  const WorkloadTable& table = bound_.table(task);
  const TaskDemand& later = (*later_)[task];
  const bool has_cut = tick_.waiter >= 0;
  const int outranks_from = has_cut ? table.deadline - ((tick_.cut - 1 - task) >> rank_bits) : 0;
  const int min_age = std::max(0, later.min_age - 1);
  const int max_age = later.max_age - 1;
  const bool releasable = later.remaining > 0 && later.min_age == 0;
  options.size = 0;
  if (tick_.busy && later.remaining > 0) {
    add_option(options, task,
               {later.remaining, min_age, has_cut ? std::min(max_age, outranks_from - 1) : max_age}, waits);
  }
  if (task == tick_.waiter) return;
  if (later.remaining == 0 || releasable) {
    const int idle_age = releasable ? table.period - 1 : min_age;
    options.list[options.size++] = {{0, idle_age, 0, releasable}, idles, 0, 0};
    if (tick_.busy) {
      add_option(options, task, {1, std::max(idle_age, outranks_from), any_age, releasable}, runs,
                 rank(task, idle_age));
    }
  }
  // Using up a job's last tick where it blocks nobody only delays its release, which is on the list already.
  const bool pointless = late_release_ && releasable && !tick_.busy && later.remaining + 1 == table.wcet;
  if (later.remaining > 0 && !pointless) {
    add_option(options, task, {later.remaining + 1, std::max(min_age, outranks_from), max_age}, runs,
               rank(task, min_age));
  }
}

// The first rank before which m tasks can have a job.
std::optional<int> Predecessors::earliest_cut() const {
  std::array<int, max_antichain_tasks> best_ranks;
  int candidates = 0;
  for (int task = 0; task < static_cast<int>(tasks_); ++task) {
    const TaskDemand& own = (*later_)[task];
    const bool any_job = own.remaining == 0 || own.min_age == 0;
    const int oldest = any_job ? bound_.table(task).oldest_with(1) : own.max_age - 1;
    if (own.min_age - 1 <= oldest) best_ranks[candidates++] = rank(task, oldest);
  }
  if (candidates <= processors_) return std::nullopt;
  std::nth_element(best_ranks.begin(), best_ranks.begin() + processors_ - 1, best_ranks.begin() + candidates);
  return best_ranks[processors_ - 1] + 1;
}

void Predecessors::for_each(const Demand& demand, int guide, const LimitedCarryIn* limited, WorkMeter& meter,
                            const Visit& visit) {
  later_ = &demand;
  guide_ = guide;
  limited_ = limited;
  price_ = limited != nullptr ? carry_in_price() : 0;
  meter_ = &meter;
  visit_ = &visit;
  for (std::size_t task = 0; by_deadline_ && task < tasks_; ++task) {
    const TaskDemand& own = demand[task];
    weakest_[task] = {own.min_age == 0 ? 0 : own.remaining, std::max(0, own.min_age - 1), own.max_age - 1};
    age_limits_[task].fill({0, any_age});
  }
  if (!step({.busy = false})) return;
  if (!by_deadline_) {
    step({.busy = true});
    return;
  }
  const std::optional<int> first_cut = earliest_cut();
  for (int task = 0; first_cut && task < static_cast<int>(tasks_); ++task) {
    const TaskDemand& own = demand[task];
    if (own.remaining == 0) continue;
    const int oldest = std::min(own.max_age - 1, bound_.table(task).oldest_with(own.remaining));
    for (int age = std::max(0, own.min_age - 1); age <= oldest && rank(task, age) >= *first_cut; ++age) {
      if (!step({true, task, rank(task, age), age < oldest ? rank(task, age + 1) : -1})) return;
      if (too_few_runners_) break;
    }
  }
}

bool Predecessors::step(const Tick& tick) {
  tick_ = tick;
  too_few_runners_ = false;
  int must_run = 0;
  int may_run = 0;
  bool waiter_below_guide = by_deadline_;
  for (int task = static_cast<int>(tasks_); task-- > 0;) {
    Options& options = options_[task];
    list_options(task, options);
    meter_->add(12);
    int running = 0;
    for (const Option& option : options) running += option.role == runs ? 1 : 0;
    must_run += running == options.size ? 1 : 0;
    may_run += running > 0 ? 1 : 0;
    if (options.size == 0 || must_run > processors_) return true;
    waiter_below_guide = waiter_below_guide || (task > guide_ && options.list[0].role == waits);
  }
  too_few_runners_ = tick.busy && may_run < processors_;
  if (too_few_runners_) return true;
  Options guide_options = options_[guide_];
  for (const Option& option : guide_options) {
    if (tick.busy && option.role == runs && !waiter_below_guide) continue;
    options_[guide_].list[0] = option;
    options_[guide_].size = 1;
    if (!combine(0, processors_, weigh_options(option.demand), 0, false)) return false;
  }
  return true;
}

// Charging this for each job carried in, and refunding it m - 1 times, stands in for the limit on carry-in.
// Any price gives a sum that is separable and never below the true one; the m-th largest gain is near the
// best.
int Predecessors::carry_in_price() const {
  const Debtor debtor{guide_, (*later_)[guide_].min_age, judge_.debt(*later_, guide_)};
  std::array<int, max_antichain_tasks> largest;
  std::fill_n(largest.begin(), processors_, 0);
  for (int task = 0; task < guide_; ++task) {
    const LimitedWork work = limited_->work(task, (*later_)[task], debtor);
    int gain = work.carrying - work.fresh;
    for (int place = 0; place < processors_; ++place) {
      gain = std::min(gain, std::exchange(largest[place], std::max(gain, largest[place])));
    }
  }
  return largest[processors_ - 1];
}

// Gives each option its worth, and returns the total that the guide's debt needs.
int Predecessors::weigh_options(const TaskDemand& guide) {
  const int debt = lookahead_ ? std::max(0, guide.debt(bound_.table(guide_).wcet)) : 0;
  const Debtor debtor{guide_, guide.min_age, debt};
  const std::size_t rivals = debt > 0 ? bound_.rivals(guide_) : 0;
  std::fill_n(best_worth(tasks_), processors_ + 1, tick_.busy ? unreachable : 0);
  best_worth(tasks_)[0] = 0;
  for (std::size_t task = tasks_; task-- > 0;) {
    std::array<int, 3> best{DebtBound::impossible, DebtBound::impossible, DebtBound::impossible};
    for (Option& option : options_[task]) {
      option.worth = 0;
      if (task < rivals && limited_ != nullptr) {
        const LimitedWork work = limited_->work(static_cast<int>(task), option.demand, debtor);
        option.worth = std::max(work.fresh, work.carrying - price_);
      } else if (task < rivals) {
        option.worth = bound_.interference(static_cast<int>(task), option.demand, debtor).in_window;
      }
      best[option.role] = std::max(best[option.role], option.worth);
    }
    const int stands_by = std::max(best[idles], best[waits]);
    const int leaves_room = by_deadline_ ? stands_by : best[idles];
    const int* rest = best_worth(task + 1);
    int* from_here = best_worth(task);
    from_here[0] = stands_by + rest[0];
    for (int runners = 1; runners <= processors_; ++runners) {
      from_here[runners] = std::max(leaves_room + rest[runners], best[runs] + rest[runners - 1]);
    }
  }
  meter_->add(20 * tasks_);
  return processors_ * debt - (processors_ - 1) * price_;
}

// Tasks come in index order, so under fixed priority a job may wait only once all m runners are chosen.
bool Predecessors::combine(std::size_t task, int runners, int worth_needed, int lowest_rank, bool any_waits) {
  if (task == tasks_) {
    // If every runner ranks before the earlier cut anyway, that cut gives a weaker demand.
    if (any_waits != tick_.busy || lowest_rank < tick_.earlier_cut) return true;
    for (std::size_t index = 0; index < tasks_; ++index) earlier_[index] = *chosen_[index];
    return (*visit_)(earlier_);
  }
  meter_->add(8);
  const int* rest = best_worth(task + 1);
  for (const Option& option : options_[task]) {
    const int runners_left = runners - (option.role == runs ? 1 : 0);
    if (runners_left < 0 || option.worth + rest[runners_left] < worth_needed) continue;
    if (option.role == waits && runners > 0 && !by_deadline_) continue;
    chosen_[task] = &option.demand;
    if (!combine(task + 1, runners_left, worth_needed - option.worth,
                 std::max(lowest_rank, option.lowest_rank), any_waits || option.role == waits)) {
      return false;
    }
  }
  return true;
}

}  // namespace schedcheck
