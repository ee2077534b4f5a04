#include "engines/backward/lookahead.hpp"

namespace schedcheck {

Lookahead::Lookahead(const Progress& progress, std::size_t tasks, const Context& context)
    : bound_(progress.bound()),
      judge_(progress),
      processors_(bound_.processors()),
      enabled_(context.has(Shortcut::lookahead) && context.has(Shortcut::debt)),
      screens_(enabled_ && bound_.by_deadline()),
      best_worth_((tasks + 1) * (processors_ + 1)),
      weakest_(tasks),
      age_limits_(tasks) {}

void Lookahead::begin(const Demand& later, int guide, VictimTables tables, WorkMeter& meter) {
  later_ = &later;
  guide_ = guide;
  tables_ = tables;
  price_ = tables.limited != nullptr ? carry_in_price() : 0;
  meter_ = &meter;
  for (std::size_t task = 0; screens_ && task < later.size(); ++task) {
    const TaskDemand& own = later[task];
    weakest_[task] = {own.min_age == 0 ? 0 : own.remaining, std::max(0, own.min_age - 1), own.max_age - 1};
    age_limits_[task].fill({0, any_age});
  }
}

// Most ways to step back under EDF make some job too old for its debt, whatever the other tasks do. That is
// tested once for all of them. A greater age is tested anew, as the proof checker will.
bool Lookahead::is_payable(int task, const TaskDemand& option) {
  const bool is_new = (*later_)[task].remaining == 0 || option.released_next_tick;
  AgeLimits& limits = age_limits_[task][is_new ? 2 : option.remaining - (*later_)[task].remaining];
  if (option.min_age <= limits.payable) return true;
  if (option.min_age == limits.unpayable) return false;
  const TaskDemand own = std::exchange(weakest_[task], option);
  const bool payable = judge_.surplus(weakest_, task, {}, *meter_) >= 0;
  weakest_[task] = own;
  (payable ? limits.payable : limits.unpayable) = option.min_age;
  return payable;
}

// Charging this for each job carried in, and refunding it m - 1 times, stands in for the limit on carry-in.
// Any price gives a sum that is separable and never below the true one; the m-th largest gain is near the
// best.
int Lookahead::carry_in_price() const {
  const Debtor debtor{guide_, (*later_)[guide_].min_age, judge_.debt(*later_, guide_)};
  std::array<int, max_lane_tasks> largest;
  std::fill_n(largest.begin(), processors_, 0);
  for (int task = 0; task < guide_; ++task) {
    const LimitedWork work = tables_.limited->work(task, (*later_)[task], debtor);
    int gain = work.carrying - work.fresh;
    for (int place = 0; place < processors_; ++place) {
      gain = std::min(gain, std::exchange(largest[place], std::max(gain, largest[place])));
    }
  }
  return largest[processors_ - 1];
}

inline int Lookahead::worth_of(int task, const TaskDemand& option, const Debtor& debtor) const {
  if (tables_.limited == nullptr) return bound_.interference(task, option, debtor).in_window;
  const LimitedWork work = tables_.limited->work(task, option, debtor);
  return std::max(work.fresh, work.carrying - price_);
}

int Lookahead::weigh(std::vector<TaskOptions>& options, bool busy) {
  constexpr int unreachable = -(1 << 30);
  const TaskDemand& guide = options[guide_].list[0].demand;
  const int debt = enabled_ ? std::max(0, guide.debt(bound_.table(guide_).wcet)) : 0;
  // Before the victim's release, its task has another job, of whose past nothing is known.
  const Debtor debtor{guide_, guide.min_age, debt, guide.released_next_tick ? nullptr : tables_.past};
  const std::size_t rivals = debt > 0 ? bound_.rivals(guide_) : 0;
  int* rest = &best_worth_[options.size() * (processors_ + 1)];
  std::fill_n(rest, processors_ + 1, busy ? unreachable : 0);
  rest[0] = 0;
  for (std::size_t task = options.size(); task-- > 0;) {
    std::array<int, 3> best_by_role{impossible_work, impossible_work, impossible_work};
    const auto best = [&](Role role) -> int& { return best_by_role[static_cast<std::size_t>(role)]; };
    for (Option& option : options[task]) {
      option.worth = task < rivals ? worth_of(static_cast<int>(task), option.demand, debtor) : 0;
      best(option.role) = std::max(best(option.role), option.worth);
    }
    // Under fixed priority a job cannot wait while a later task runs.
    const int stands_by = std::max(best(Role::idles), best(Role::waits));
    const int leaves_room = bound_.by_deadline() ? stands_by : best(Role::idles);
    int* from_here = rest - (processors_ + 1);
    from_here[0] = stands_by + rest[0];
    for (int runners = 1; runners <= processors_; ++runners) {
      from_here[runners] = std::max(leaves_room + rest[runners], best(Role::runs) + rest[runners - 1]);
    }
    rest = from_here;
  }
  meter_->add(20 * options.size());
  return processors_ * debt - (processors_ - 1) * price_;
}

}  // namespace schedcheck
