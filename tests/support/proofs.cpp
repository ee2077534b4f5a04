#include "support/proofs.hpp"

#include "input/saved/proof.hpp"
#include "report/json_result.hpp"

namespace schedcheck::test {
namespace {

template <class List>
auto& one_of(List& list, Random& random) {
  return list[random.below(list.size())];
}

void nudge(Ticks& number, Ticks usual, Random& random) {
  constexpr std::array wild{Ticks{0}, Ticks{-1}, Ticks{70'000}, Ticks{1} << 31, max_ticks, -max_ticks};
  number = random.one_in(12) ? one_of(wild, random) : number + (random.one_in(4) ? -usual : usual);
}

template <class Item>
void drop_one(std::vector<Item>& items, Random& random) {
  if (!items.empty()) items.erase(items.begin() + random.between(0, std::ssize(items) - 1));
}

void spoil(proof::Table& table, std::size_t width, Ticks usual, Random& random) {
  std::vector<std::vector<Ticks>> rows;
  table.for_each(width, [&](proof::Row row) { rows.emplace_back(row.begin(), row.end()); });
  if (rows.empty()) return;
  random.one_in(2) ? drop_one(rows, random) : nudge(one_of(one_of(rows, random), random), usual, random);
  table = {};
  for (const std::vector<Ticks>& row : rows) table.add(row);
}

void spoil(free_time::Proof& step, Random& random) {
  if (random.one_in(20)) return nudge(random.one_in(2) ? step.parts : step.rules.waste_samples, 1, random);
  if (random.one_in(20)) step.rules.tick = 1 - step.rules.tick;
  std::vector<free_time::Claim>& claims = one_of(step.claims, random);
  if (claims.empty()) claims.push_back({{1, 1}});
  if (random.one_in(10)) claims.push_back(one_of(claims, random));
  free_time::Claim& claim = one_of(claims, random);
  if (!claim.past.empty() && random.one_in(2)) {
    free_time::IdleEntry& entry = one_of(claim.past, random);
    return random.one_in(2) ? nudge(entry.idle, 1, random) : nudge(entry.reach, -1, random);
  }
  if (!claim.stretches.empty() && random.one_in(2))
    return nudge(one_of(claim.stretches, random).length, -1, random);
  if (!claim.cases.empty() && random.one_in(2)) return nudge(one_of(claim.cases, random).carrier, -1, random);
  if (random.one_in(10)) return claim.set_aside.push_back(random.between(0, 5));
  if (random.one_in(10)) return nudge(claim.job, 1, random);
  random.one_in(3) ? nudge(claim.milestone.work, 1, random) : nudge(claim.milestone.delay, -1, random);
}

void spoil(proof::ClosedDemands& step, const Problem& problem, Random& random) {
  const auto victim = static_cast<std::size_t>(random.between(0, std::ssize(step.tasks) - 1));
  proof::TaskPast& past = step.tasks[victim];
  if (random.one_in(10)) step.waste = !step.waste;
  if (!past.idle_tables.empty() && random.one_in(2)) {
    free_time::Claim& table = one_of(past.idle_tables, random);
    if (random.one_in(8)) return table.set_aside.clear();
    free_time::IdleEntry& entry = one_of(table.past, random);
    return random.one_in(2) ? nudge(entry.idle, 1, random) : nudge(entry.reach, -1, random);
  }
  if (past.busy_stretch && random.one_in(5)) return nudge(*past.busy_stretch, -1, random);
  if (past.free_ticks && random.one_in(3)) {
    const Ticks length = random.between(1, 2 * problem.task(victim).deadline);
    std::vector<std::array<Ticks, 2>> claims;
    past.free_ticks->for_each(2, [&](proof::Row row) { claims.push_back({row[0], row[1]}); });
    claims.push_back({length, random.between(1, length)});
    past.free_ticks.emplace();
    for (const auto& claim : claims) past.free_ticks->add(claim);
    return;
  }
  if (random.one_in(2)) return spoil(past.profile, 1, -1, random);
  if (!past.demands) past.demands.emplace();
  spoil(*past.demands, 1 + (problem.by_deadline() ? 3 * problem.size() : 2 * (victim + 1)), 1, random);
}

}  // namespace

Findings prove(const Question& question, const Options& options, const Tuning& tuning) {
  return answer_question(question, options, {}, tuning, Proofs::wanted);
}

std::optional<std::string> flaw_in(const Question& question, const Findings& findings) {
  const Result& result = findings.result;
  if (!findings.proof) return "there is no proof " + result.reason;
  const std::string stored = json::write(to_json(*findings.proof));
  return proof::check_proof(question, saved::read_proof(json::parse(stored, stored.size())),
                            {result.holds_at_finer_ticks, result.holds_for_any_ties})
      .flaw;
}

proof::Step spoilt(proof::Step step, const Problem& problem, Random& random) {
  if (auto* bound = std::get_if<free_time::Proof>(&step)) spoil(*bound, random);
  if (auto* demands = std::get_if<proof::ClosedDemands>(&step)) spoil(*demands, problem, random);
  if (auto* test = std::get_if<proof::ProcessorDemand>(&step)) test->any_tick = true;
  if (auto* test = std::get_if<proof::ResponseTime>(&step)) test->any_tick = true;
  if (auto* closed = std::get_if<proof::ClosedStates>(&step)) {
    if (random.one_in(4)) closed->by_work = !closed->by_work;
    if (random.one_in(8)) closed->periodic = !closed->periodic;
    spoil(closed->states, 2 * problem.size(), 1, random);
  }
  return step;
}

TaskSet harder(TaskSet set, Random& random) {
  Task& task = one_of(set.tasks, random);
  if (random.one_in(6)) {
    if (random.one_in(3)) set.ties = TieBreak::any;
    if (random.one_in(3)) set.arrivals = ArrivalModel::sporadic;
    if (random.one_in(3)) std::swap(task, one_of(set.tasks, random));
    if (random.one_in(4)) set.processors = std::max(1, set.processors - 1);
    if (random.one_in(2) && set.priorities.empty()) {
      const std::span<const Scheduler> all = schedulers();
      set.scheduler = one_of(all, random).name;
    }
  } else if (random.one_in(8)) {
    ++(random.one_in(2) ? task.jitter : task.offset);
  } else if (random.one_in(3)) {
    ++task.wcet;
  } else {
    if (random.one_in(2)) task.period = std::max<Ticks>(1, task.period - 1);
    if (random.one_in(2) || task.deadline == task.period + 1)
      task.deadline = std::max<Ticks>(1, task.deadline - 1);
  }
  return set;
}

}  // namespace schedcheck::test
