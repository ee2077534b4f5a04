#include "support/proof_edge.hpp"

#include <cmath>

#include "engines/free_time/response_bound.hpp"
#include "engines/hunts/hunts.hpp"

namespace schedcheck::test {

TaskSet draw_large_set(Random& random, Ticks longest, bool systems) {
  constexpr std::array<std::pair<int, int>, 8> shapes{
      {{2, 3}, {2, 5}, {2, 8}, {3, 5}, {3, 7}, {4, 8}, {4, 16}, {8, 40}}};
  const auto [processors, tasks] = shapes.at(random.below(shapes.size() - (random.one_in(3) ? 0 : 1)));
  TaskSet set{{}, processors, random.one_in(2) ? "edf" : "dm"};
  if (random.one_in(2)) set.scheduler = schedulers()[random.below(schedulers().size())].name;
  const int kind_of_deadline = random.below(4);
  const bool has_jitter = systems && !random.one_in(3);
  const bool has_ties = systems && (!has_jitter || random.one_in(3));
  for (int task = 0; task < tasks; ++task) {
    const auto period = static_cast<Ticks>(static_cast<double>(longest) * std::pow(10, -random.fraction()));
    const double share = std::min(0.9, -std::log(random.fraction()) * 0.6 * processors / tasks);
    const Ticks wcet = std::max<Ticks>(1, std::llround(share * static_cast<double>(period)));
    const Ticks latest = kind_of_deadline == 3 ? 2 * period : period;
    set.tasks.push_back(
        {"", wcet, kind_of_deadline < 2 ? period : random.between((wcet + period) / 2, latest), period});
    if (has_jitter && random.one_in(2))
      set.tasks.back().jitter = random.below((set.tasks.back().deadline - wcet) / 2 + 1);
    if (has_ties) set.priorities.push_back(period * 4 / longest);
  }
  if (has_ties) set.ties = TieBreak::any;
  return set;
}

TaskSet with_wcets_scaled(TaskSet set, double factor) {
  for (Task& task : set.tasks) {
    task.wcet = std::clamp<Ticks>(std::llround(factor * static_cast<double>(task.wcet)), 1,
                                  std::min(task.deadline - task.jitter, task.period));
  }
  return set;
}

std::optional<Edge> push_to_the_edge(const TaskSet& set, std::size_t effort, bool on_tick) {
  constexpr double precision = 0.004;
  const Options options{.threads = 1};
  std::optional<Edge> edge;
  for (double low = 0, high = 2; high - low > precision;) {
    const double factor = (low + high) / 2;
    const TaskSet scaled_set = with_wcets_scaled(set, factor);
    const Problem problem(scaled_set);
    Ledger ledger(problem);
    Context context(options);
    BoundEffort chosen = context.tuning.bound_efforts.at(effort);
    chosen.on_tick = on_tick;
    make_response_bound(problem, chosen, BoundGoal::all_or_nothing, ledger, context)->finish();
    (ledger.complete() ? low : high) = factor;
    if (!ledger.complete()) continue;
    edge = {scaled_set, factor, std::vector<Ticks>(problem.size())};
    for (std::size_t task = 0; task < problem.size(); ++task)
      edge->responses[problem.file_index[task]] = ledger.response(task).value();
  }
  return edge;
}

std::optional<std::string> hunt_beyond(const Edge& edge, std::uint64_t work) {
  const Options options{.threads = 1};
  Context context(options);
  Problem problem(edge.set);
  for (const char* aim : {"a miss", "a response above its bound"}) {
    const Ledger nothing(problem);
    std::optional<Failure> failure;
    context.budget.within(work / 2,
                          [&] { failure = make_local_search(problem, nothing, context)->finish(); });
    if (failure) return aim + (" in " + to_file_text(edge.set));
    for (std::size_t task = 0; task < problem.size(); ++task)
      problem.allowed[task] = edge.responses[problem.file_index[task]];
  }
  return std::nullopt;
}

}  // namespace schedcheck::test
