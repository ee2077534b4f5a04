#include "engines/backward/limited_carry_in.hpp"

namespace schedcheck {
namespace {

// Every task gives its fresh work, and the best m - 1 carry a job in.
template <class WorkOf>
int total_work(int tasks, int processors, const WorkOf& work_of) {
  int total = 0;
  int carriers = processors - 1;
  std::array<int, max_lane_tasks> gains;  // largest first
  int gain_count = 0;
  for (int task = 0; task < tasks; ++task) {
    const auto [carrying, fresh] = work_of(task);
    if (carrying < 0 || (fresh < 0 && carriers-- == 0)) return impossible_work;
    total += fresh < 0 ? carrying : fresh;
    if (fresh < 0 || carrying <= fresh) continue;
    int place = gain_count++;
    for (; place > 0 && gains[place - 1] < carrying - fresh; --place) gains[place] = gains[place - 1];
    gains[place] = carrying - fresh;
  }
  for (int rank = 0; rank < std::min(carriers, gain_count); ++rank) total += gains[rank];
  return total;
}

}  // namespace

LimitedCarryIn::LimitedCarryIn(const DebtBound& bound, int victim, int allowed, CarryInRules rules,
                               Budget& budget)
    : bound_(bound),
      victim_(victim),
      counts_waste_(rules.waste),
      keeps_claims_(rules.keeps_claims),
      budget_(budget),
      free_ticks_(1, 0, &budget) {
  const int wcet = bound.table(victim).wcet;
  extend_to(allowed);
  if (rules.past_window && free_ticks(allowed) < wcet) {
    int oldest = 0;
    for (int task = 0; task < victim; ++task) oldest = std::max(oldest, bound.table(task).oldest_with(1));
    extend_to(allowed + 2 * oldest);
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds && tighten();) ++round;
  }
  for (int task = 0; task < victim && free_ticks(allowed) < wcet; ++task) tabulate(task, allowed);
}

void LimitedCarryIn::tabulate(int task, int allowed) {
  constexpr std::size_t most_waste_cells = 1 << 20;
  const WorkloadTable& table = bound_.table(task);
  std::vector<int> left{table.wcet};
  for (int age = 1; age <= table.origin(); ++age)
    left.push_back(carried_left(table, age, allowed, bound_.table(victim_).wcet - 1));
  table.fill(carried_.emplace_back(table.origin() + allowed + 1, 0, &budget_),
             [&](int age) { return left[age]; });
  waste_.emplace_back();
  if (!counts_waste_ || busy_part(free_ticks_, table.wcet) == table.wcet ||
      WasteTable::cells(table, allowed) > most_waste_cells)
    return;
  budget_.spend(2 * WasteTable::cells(table, allowed));
  waste_.back().emplace(table, free_ticks_, std::move(left), allowed, budget_);
}

// As in WasteTable, for a stretch with nothing demanded.
LimitedWork LimitedCarryIn::less_waste(const WorkloadTable& table, LimitedWork most, int length,
                                       int free) const {
  const int whole = busy_part(free_ticks_, table.wcet);
  if (!counts_waste_ || whole == table.wcet) return most;
  const auto fresh_in = [&](int room) {
    return room / table.period * whole + busy_part(free_ticks_, std::min(table.wcet, room % table.period));
  };
  int carrying = fresh_in(length);
  for (int age = 1; age <= table.oldest_with(1); ++age) {
    const int piece = std::min(length, carried_left(table, age, length, free));
    carrying = std::max(carrying,
                        busy_part(free_ticks_, piece) + fresh_in(std::max(0, length + age - table.period)));
  }
  budget_.spend(6 * static_cast<Work>(table.oldest_with(1)));
  return {std::min(most.carrying, carrying), std::min(most.fresh, fresh_in(length))};
}

int LimitedCarryIn::carried_left(const WorkloadTable& table, int age, int length, int free) const {
  const int executed = free_ticks_[std::min<std::size_t>(length + age, free_ticks_.size() - 1)] - free;
  return std::max(0, std::min(table.most_left(age - 1) - 1, table.wcet - executed));
}

bool LimitedCarryIn::can_be_so_busy(int length, int free) const {
  const int busy = length - free;
  budget_.spend(10 + 12 * static_cast<Work>(victim_));
  const auto work_of = [&](int task) {
    const WorkloadTable& table = bound_.table(task);
    const int jobs = length / table.period;
    const int rest = length % table.period;
    const int last_job = rest >= table.wcet ? 1 : 0;  // whether one more job fits whole
    const int carried_age = table.wcet + last_job * table.period - rest;
    const LimitedWork most{
        std::min(busy, (jobs + last_job) * table.wcet + carried_left(table, carried_age, length, free)),
        std::min(busy, jobs * table.wcet + std::min(table.wcet, rest))};
    return less_waste(table, most, length, free);
  };
  return total_work(victim_, bound_.processors(), work_of) >= bound_.processors() * busy;
}

bool LimitedCarryIn::rules_out(int length, int free) {
  if (can_be_so_busy(length, free)) return false;
  if (keeps_claims_) claims_.add(std::array<Ticks, 2>{length, free + 1});
  return true;
}

void LimitedCarryIn::extend_to(int length) {
  for (auto next = static_cast<int>(free_ticks_.size()); next <= length; ++next) {
    const int free = free_ticks_.back();
    free_ticks_.push_back(rules_out(next, free) ? free + 1 : free);
  }
}

// Long stretches limit the jobs carried into shorter ones, so this goes downward. A stretch has no fewer free
// ticks than one inside it, and at most one more than one a tick shorter.
bool LimitedCarryIn::tighten() {
  bool changed = false;
  const int longest = static_cast<int>(free_ticks_.size()) - 1;
  for (int length = longest - 1; length > 0; --length) {
    int& free = free_ticks_[length];
    free = std::max(free, free_ticks_[length + 1] - 1);
    for (; rules_out(length, free); changed = true) ++free;
  }
  for (int length = 1; length <= longest; ++length) {
    free_ticks_[length] = std::max(free_ticks_[length], free_ticks_[length - 1]);
  }
  return changed;
}

int LimitedCarryIn::surplus(const Demand& demand, const Debtor& debtor) const {
  const auto work_of = [&](int task) { return work(task, demand[task], debtor); };
  return total_work(victim_, bound_.processors(), work_of) - bound_.processors() * debtor.debt;
}

}  // namespace schedcheck
