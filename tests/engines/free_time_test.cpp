#include "engines/backward/backward_search.hpp"
#include "engines/free_time/response_bound.hpp"
#include "engines/hunts/hunts.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/proof_edge.hpp"

namespace schedcheck::test {

namespace {

Ledger run_bound(const Problem& problem, std::size_t effort, const std::vector<std::string>& without = {}) {
  const Options options{.threads = 1, .without = without};
  Context context(options);
  Ledger ledger(problem);
  make_response_bound(problem, context.tuning.bound_efforts.at(effort), BoundGoal::every_task, ledger,
                      context)
      ->finish();
  return ledger;
}

}  // namespace

TEST_CASE("The bound proves every set that a published test accepts", "[engines]") {
  for (const Case& each : load_cases("provable")) {
    INFO(each.id);
    CHECK(run_bound(Problem(each.set), 4).holds_at_finer_ticks());
  }
}

TEST_CASE("Each rule of the bound lowers some response that the others do not", "[engines]") {
  std::vector<Case> cases = load_cases("open");
  for (const Case& each : load_cases("wider")) cases.push_back(each);
  for (const char* rule : {"waste", "past-window", "idle-time", "joint-wait", "set-aside", "carrier-cases",
                           "zero-laxity", "busy-window"}) {
    INFO(rule);
    CHECK(std::any_of(cases.begin(), cases.end(), [&](const Case& each) {
      const Problem problem(each.set);
      if (problem.size() > 8) return false;
      const Ledger with = run_bound(problem, 3);
      const Ledger without = run_bound(problem, 3, {rule});
      for (std::size_t task = 0; task < problem.size(); ++task) {
        if (with.response(task).value_or(never) < without.response(task).value_or(never)) return true;
      }
      return false;
    }));
  }
}

TEST_CASE("No hunt beats the bound on large sets at its edge", "[engines]") {
  Random random(15);
  int pushed = 0;
  for (int round = 0; round < 160 / sample_divisor; ++round) {
    const TaskSet set =
        draw_large_set(random, round % 2 == 0 ? 100'000 : 100'000'000'000'000, round % 3 == 2);
    if (set.tasks.size() > 8) continue;
    const std::optional<Edge> edge = push_to_the_edge(set, 3);
    if (!edge) continue;
    ++pushed;
    // Least laxity first takes a step for each tick to replay.
    if (set.scheduler != "llf" || round % 2 == 0)
      REQUIRE(hunt_beyond(*edge, 6 * milliseconds_of_work).value_or("nothing") == "nothing");
  }
  CHECK(pushed > 80 / sample_divisor);
}

TEST_CASE("No exact search beats the bound on sets too large for the plain one", "[engines]") {
  Random random(16);
  const Options options{.threads = 1, .without = {"failure-past", "waste"}};
  int confirmed = 0;
  for (int round = 0; round < 1600 / sample_divisor; ++round) {
    const TaskSet set = draw_large_set(random, 20 + random.below(30));
    if (set.tasks.size() > 8 || !backward_scope.covers(Problem(with_wcets_scaled(set, 1)))) continue;
    const std::optional<Edge> edge = push_to_the_edge(set, 4, true);
    if (!edge) continue;
    Problem problem(edge->set);
    for (std::size_t task = 0; task < problem.size(); ++task)
      problem.allowed[task] = edge->responses[problem.file_index[task]];
    Context context(options);
    Ledger ledger(problem);
    std::optional<Failure> failure;
    context.budget.within(10 * milliseconds_of_work,
                          [&] { failure = make_backward_search(problem, ledger, context)->finish(); });
    INFO(to_file_text(edge->set));
    REQUIRE(!failure);
    confirmed += ledger.complete() ? 1 : 0;
  }
  CHECK(confirmed > 300 / sample_divisor);
}

TEST_CASE("The hunt finds misses among many tasks, and under every scheduler", "[engines]") {
  const Options options{.threads = 1};
  const auto finds = [&](const TaskSet& set, Work work) {
    Context context(options);
    const Problem problem(set);
    const Ledger nothing(problem);
    std::optional<Failure> failure;
    context.budget.within(work, [&] { failure = make_local_search(problem, nothing, context)->finish(); });
    return failure.has_value();
  };
  const std::vector<Case> hidden = load_cases("hidden", 2 * sample_divisor);
  CHECK(2 * std::count_if(hidden.begin(), hidden.end(),
                          [&](const Case& each) { return finds(each.set, 300 * milliseconds_of_work); }) >
        std::ssize(hidden));
  Random random(17);
  for (const char* scheduler : {"np-edf", "np-dm", "llf", "edzl", "edf", "dm"}) {
    int misses = 0;
    int found = 0;
    while (misses < 40 / sample_divisor) {
      const TaskSet set = draw_set(random, {.scheduler = scheduler});
      if (compare_utilisation(set.tasks, set.processors) > 0 || !analyse_with("acbf", set).witness) continue;
      ++misses;
      found += finds(scaled(set, 1000), 10 * milliseconds_of_work) ? 1 : 0;
    }
    INFO(scheduler);
    CHECK(2 * found > misses);
  }
}

TEST_CASE("Hunts on other threads hand over their miss", "[threads]") {
  const Case each = load_cases("hidden")[0];
  CHECK(analyse(each.set, {.threads = 3}).decided_by == "local-search");
  const Result stopped = analyse(load_cases("open")[0].set, {.time_limit_seconds = 0.3, .threads = 3});
  CHECK(stopped.reason == reason_time_limit);
}

}  // namespace schedcheck::test
