#include "checkers/proof/backward/answers.hpp"

namespace schedcheck::proof {

Answers::Answers(const ProfiledSet& set, std::span<const std::optional<int>> busy_stretches, Victim& victim,
                 const Table& listed, const Meter& meter)
    : set_(set),
      busy_stretches_(busy_stretches),
      victim_(victim),
      listed_(listed),
      meter_(meter),
      debt_(set) {
  std::pmr::map<int, Cover<int>::Lanes> groups(meter.memory);
  for_each_listed(
      [&](const Demand& demand, bool is_aimed) { add_lanes(demand, groups[group_of(demand, is_aimed)]); });
  for (const auto& [group, lanes] : groups)
    covers_.try_emplace(group, lanes, tasks() * (set.by_deadline ? 3 : 2), meter);
}

// A row says whether it is aimed, and then for each task: left, least age, and under EDF most age.
void Answers::for_each_listed(const std::function<void(const Demand&, bool)>& visit) const {
  const int columns = set_.by_deadline ? 3 : 2;
  Demand demand(tasks());
  listed_.for_each(1 + columns * demand.size(), [&](Row row) {
    meter_.count(row.size());
    for (int task = 0; task < tasks(); ++task) {
      const ProfiledTask& own = set_.tasks[task];
      const Row ask = row.subspan(1 + columns * task, columns);
      const Ticks most_age = set_.by_deadline ? ask[2] : own.deadline;
      require(ask[0] >= 0 && ask[0] <= own.wcet && ask[1] >= 0 && ask[1] <= own.period && most_age >= 0 &&
                  most_age <= own.deadline,
              "a demand is not one on this set");
      demand[task] = {static_cast<int>(ask[0]), static_cast<int>(ask[1]), static_cast<int>(most_age)};
    }
    const bool is_aimed = row[0] != 0;
    Ask& job = demand[victim_.task];
    if (is_aimed) job.most_age = job.least_age;
    require(is_aimed ? job.left > 0
                     : std::any_of(demand.begin(), demand.end(), [](Ask ask) { return ask.left > 0; }),
            "a demand asks for no job");
    visit(demand, is_aimed);
  });
}

void Answers::add_lanes(const Demand& demand, Cover<int>::Lanes& lanes) const {
  for (int task = 0; task < tasks(); ++task) {
    const auto [left, least_age, most_age] = demand[task];
    lanes.push_back(left);
    lanes.push_back(least_age);
    if (set_.by_deadline) lanes.push_back(left > 0 ? set_.tasks[task].deadline - most_age : 0);
  }
}

bool Answers::is_covered(const Demand& demand, bool is_aimed) {
  const auto cover = covers_.find(group_of(demand, is_aimed));
  lanes_.clear();
  add_lanes(demand, lanes_);
  return cover != covers_.end() && cover->second.covers(lanes_.data());
}

bool Answers::suppose_debt(const Demand& demand, int task, bool is_aimed) {
  const bool has_past = is_aimed && task == victim_.task && victim_.past;
  return debt_.suppose(demand, task, demand[task].least_age, set_.tasks[task].debt(demand[task]),
                       has_past ? &*victim_.past : nullptr);
}

bool Answers::allows_debt(const Demand& demand, int task, bool is_aimed) {
  const int debt = set_.tasks[task].debt(demand[task]);
  if (debt <= 0) return true;
  meter_.count(demand.size());
  return has_own_bound(task, is_aimed) ? victim_.free_ticks->allows_debt(demand)
                                       : suppose_debt(demand, task, is_aimed);
}

bool Answers::allows_debts(const Demand& demand, bool is_aimed) {
  for (int task = 0; task < tasks(); ++task) {
    if (!allows_debt(demand, task, is_aimed)) return false;
  }
  return true;
}

bool Answers::allows_some_window(const Demand& demand, int task, bool is_aimed) {
  const int debt = set_.tasks[task].debt(demand[task]);
  std::optional<int> longest = busy_stretches_[task];
  if (is_aimed && task == victim_.task && victim_.past)
    longest =
        std::min(longest.value_or(victim_.past->longest_extension()), victim_.past->longest_extension());
  if (debt <= 0 || !longest) return true;
  meter_.count(demand.size() * *longest);
  suppose_debt(demand, task, is_aimed);
  for (int extension = 0; extension <= *longest; ++extension) {
    if (debt_.allows_window(extension, debt)) return true;
  }
  return false;
}

bool Answers::is_answered(const Demand& demand, bool is_aimed) {
  meter_.count(demand.size());
  if (!allows_debts(demand, is_aimed) || is_covered(demand, is_aimed)) return true;
  for (int task = 0; task < tasks(); ++task) {
    if (!has_own_bound(task, is_aimed) && !allows_some_window(demand, task, is_aimed)) return true;
  }
  return false;
}

void Answers::require_answer(const Demand& demand, bool is_aimed) {
  released_late_ = demand;
  bool differs = false;
  for (int task = 0; task < tasks(); ++task) {
    const auto [left, least_age, most_age] = demand[task];
    if (left == 0 || least_age > 0 || (left < set_.tasks[task].wcet && most_age > 0)) continue;
    released_late_[task] = {0, set_.tasks[task].period};
    differs = true;
  }
  if (differs && is_answered(released_late_, is_aimed && released_late_[victim_.task].left > 0)) return;
  if (is_answered(demand, is_aimed)) return;
  std::vector<Ticks> row{is_aimed ? 1 : 0};
  for (const auto& [left, least_age, most_age] : demand) {
    row.insert(row.end(), {left, least_age});
    if (set_.by_deadline) row.push_back(left > 0 ? most_age : 0);
  }
  throw MissingRow(std::move(row));
}

}  // namespace schedcheck::proof
