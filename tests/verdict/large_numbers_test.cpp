// Sets with large numbers whose true answers are known without a search.
#include "checkers/simulator.hpp"
#include "engines/free_time/response_bound.hpp"
#include "support/catch.hpp"
#include "support/random_sets.hpp"
#include "verdict/decide.hpp"

namespace schedcheck::test {

namespace {

// Tasks with C = D = T = 1 that come first in the file always run, so each takes one processor away.
TaskSet beside_full_processors(TaskSet set, int processors) {
  set.tasks.insert(set.tasks.begin(), processors - 1, {"full", 1, 1, 1});
  set.processors = processors;
  return set;
}

// At the boundary of schedulability on one processor, where the classical tests are exact.
TaskSet draw_for_one_processor(Random& random, const std::string& scheduler, Ticks longest) {
  TaskSet set{{}, 1, scheduler};
  std::vector<double> shares;
  for (int count = 3 + random.below(4); count > 0; --count) {
    const Ticks period = random.between(longest / 30 + 2, longest);
    set.tasks.push_back({"", 1, random.between(period / 4 + 1, period), period});
    shares.push_back(random.fraction());
  }
  const auto at_load = [&](double load) {
    for (std::size_t task = 0; task < shares.size(); ++task) {
      set.tasks[task].wcet =
          std::max<Ticks>(1, load * shares[task] * static_cast<double>(set.tasks[task].deadline));
    }
    return set;
  };
  double safe = 0;
  double unsafe = 1;
  for (int step = 0; step < 9; ++step) {
    const double load = (safe + unsafe) / 2;
    const bool fits = approximate_utilisation(at_load(load).tasks) < 0.99;
    (fits && !analyse(set, {.without = {"trim"}}).witness ? safe : unsafe) = load;
  }
  return at_load(random.one_in(2) ? safe : unsafe);
}

// What `auto` has proved after a little work, and then what each effort of the bound adds.
Decision prove_what_comes_easily(const TaskSet& set) {
  const Options options{.threads = 1, .without = {"synchronous", "local-search", "coarse-copies", "beam"}};
  Context context(options);
  Decision decision(set);
  context.budget.within(3 * milliseconds_of_work, [&] { decision = decide(set, "auto", context); });
  for (const BoundEffort& effort : context.tuning.bound_efforts) {
    if (!response_bound_scope.covers(decision.problem)) break;
    context.budget.within(20 * milliseconds_of_work, [&] {
      make_response_bound(decision.problem, effort, BoundGoal::every_task, decision.ledger, context)
          ->finish();
    });
  }
  return decision;
}

}  // namespace

TEST_CASE("Beside processors that are always full, the bounds agree with the one-processor tests",
          "[thorough]") {
  Random random(11);
  int proved = 0;
  int missing = 0;
  const int rounds = 600 / sample_divisor;
  for (int round = 0; round < rounds; ++round) {
    const Ticks longest = std::array<Ticks, 3>{400, 100'000, 1'000'000'000'000}.at(round % 3);
    const TaskSet alone = draw_for_one_processor(random, round % 2 == 0 ? "edf" : "dm", longest);
    const Result truth = analyse_with("auto", alone, true);
    const TaskSet set = beside_full_processors(alone, 2 + random.below(3));
    INFO(to_file_text(set));
    const Decision decision = prove_what_comes_easily(set);
    missing += truth.witness ? 1 : 0;
    proved += decision.ledger.complete() ? 1 : 0;
    REQUIRE(!(truth.witness && decision.ledger.complete()));
    REQUIRE(!(decision.result.witness && truth.verdict == Verdict::schedulable));
    const std::size_t full = set.processors - 1;
    for (std::size_t task = 0; task < set.tasks.size() && !truth.response_times.empty(); ++task) {
      const std::size_t in_file = decision.problem.file_index[task];
      if (in_file < full) continue;
      REQUIRE(decision.ledger.response(task).value_or(never) >= truth.response_times[in_file - full]);
    }
  }
  CHECK(proved > rounds / 10);
  CHECK(missing > rounds / 5);
}

TEST_CASE("A miss survives scaling", "[verdict]") {
  Random random(12);
  int misses = 0;
  for (int round = 0; round < 1200 / sample_divisor; ++round) {
    const TaskSet small = draw_set(random);
    const Result truth = analyse_with("acbf", small);
    if (!truth.witness) continue;
    const Ticks factor = std::array<Ticks, 3>{101, 10'007, 1'000'000'000'039}.at(round % 3);
    const TaskSet set = scaled(small, factor);
    std::vector<Release> releases = truth.witness->releases;
    for (Release& release : releases)
      release = {release.task, release.time * factor, release.execution * factor};
    // Least laxity first switches at every tick, so its runs do not scale.
    if (set.scheduler == "llf") continue;
    INFO(to_file_text(set));
    REQUIRE(first_miss(set, {releases}));
    REQUIRE(!prove_what_comes_easily(set).ledger.complete());
    ++misses;
  }
  CHECK(misses > 400 / sample_divisor);
}

}  // namespace schedcheck::test
