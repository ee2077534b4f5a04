#include "engines/backward/failure_past.hpp"

#include "checkers/proof/free_time/confirm.hpp"
#include "engines/backward/debt_bound.hpp"
#include "engines/free_time/claim_search.hpp"
#include "model/arithmetic.hpp"

namespace schedcheck {
namespace {

using free_time::Claim;

// The confirmed tables of idle time, one for each choice of tasks to set aside.
std::vector<Claim> find_idle_tables(const Problem& problem, const DebtBound& bound, std::size_t victim,
                                    Context& context) {
  free_time::System system(problem, 1, {.tick = 1});
  for (std::size_t task = 0; task < problem.size(); ++task) {
    std::vector<Claim> known;
    for (const Milestone& milestone : bound.table(task).milestones()) known.push_back({milestone});
    system.believe(task, known);
  }
  const free_time::Profile nothing;
  free_time::ClaimSearch search(system, context.tuning.failure_past_effort, context);
  search.aim_at(victim, nothing);
  const Ticks wcet = problem.task(victim).wcet;
  std::vector<Claim> tables = search.tables_of_the_past({wcet, problem.allowed[victim] - wcet});
  std::erase_if(tables, [&](const Claim& table) {
    return !confirm_past(system, victim, table,
                         [&](std::size_t rivals) { context.budget.spend(free_time::work_to_sum(rivals)); });
  });
  return tables;
}

// Element x: a job of the task that was released x before the victim, and is still pending when the victim's
// busy stretch begins, has run this long by then.
std::vector<int> least_run_since(const std::vector<Claim>& tables, std::size_t task, int processors,
                                 int length, int wcet) {
  std::vector<int> run(length + 1);
  for (const Claim& table : tables) {
    if (std::count(table.set_aside.begin(), table.set_aside.end(), task) > 0) continue;
    const Ticks idle_beside_it = processors - std::ssize(table.set_aside) - 1;
    for (const auto& [reach, idle] : table.past) {
      const Ticks ran = idle_beside_it == 0 ? wcet : divide_up(idle + 1, idle_beside_it);
      if (reach <= length) run[reach] = std::max(run[reach], static_cast<int>(std::min<Ticks>(ran, wcet)));
    }
  }
  for (int since = 1; since <= length; ++since) run[since] = std::max(run[since], run[since - 1]);
  return run;
}

}  // namespace

std::unique_ptr<FailurePast> FailurePast::find(const Problem& problem, const DebtBound& bound, int victim,
                                               Context& context) {
  std::vector<Claim> tables = find_idle_tables(problem, bound, victim, context);
  Ticks longest = never;
  for (const Claim& table : tables) longest = std::min(longest, table.past.back().reach - 1);
  constexpr Ticks most_cells = Ticks{1} << 22;
  const Ticks rows = static_cast<Ticks>(problem.size()) * 4 * problem.longest_period();
  if (longest >= bound.longest_tabulated_extension() || rows * (longest + extension_step) > most_cells)
    return nullptr;
  auto past = std::make_unique<FailurePast>();
  past->longest_extension_ = static_cast<int>(longest);
  past->width_ = 1 + (longest / extension_step + 1) * extension_step;
  for (std::size_t task = 0; task < problem.size(); ++task) {
    const WorkloadTable& table = bound.table(task);
    const int length = static_cast<int>(past->width_) + table.origin();
    past->tabulate(table, least_run_since(tables, task, bound.processors(), length, table.wcet),
                   static_cast<int>(problem.allowed[victim]), context.budget);
  }
  past->idle_tables = std::move(tables);
  return past;
}

// The profile so lowered may fall by more than one a tick, so the placings that cut the last job are tried
// too.
void FailurePast::tabulate(const WorkloadTable& table, const std::vector<int>& run_since, int longest_window,
                           Budget& budget) {
  const int last = longest_window + table.wcet;
  TaskRows& rows = tasks_.emplace_back(
      TaskRows{table.origin(), std::pmr::vector<int>((table.origin() + last + 1) * width_, &budget)});
  budget.spend(4 * rows.cells.size());
  for (int at = last; at >= -table.origin(); --at) {
    int* cells = &rows.cells[(table.origin() + at) * width_];
    for (int column = 0; column < static_cast<int>(width_); ++column) {
      const int extension = std::max(0, column - 1);
      const int later_jobs = at + extension < 0 ? 0 : (at + extension) / table.period + 1;
      const int age = later_jobs * table.period - at - extension;
      const int by_profile = column == 0 ? table.most_left(age) : table.most_left(age - 1) - 1;
      cells[column] = later_jobs * table.wcet +
                      std::max(0, std::min(by_profile, table.wcet - run_since[extension + age]));
      if (at < last) cells[column] = std::max(cells[column], cells[column + width_] - 1);
    }
  }
}

}  // namespace schedcheck
