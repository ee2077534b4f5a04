#include "analysis/answer_question.hpp"
#include "input/reader.hpp"
#include "model/simulator.hpp"
#include "runtime/budget.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_sets.hpp"

namespace schedcheck::test {

namespace {

bool is_schedulable(const TaskSet& set) { return analyse_with("acbf", set).verdict == Verdict::schedulable; }

// Tries random arrivals on multiples of `tick`.
bool can_miss_on_grid(const TaskSet& set, Ticks tick, Random& random) {
  for (int attempt = 0; attempt < 60; ++attempt) {
    std::vector<Release> releases;
    for (std::size_t task = 0; task < set.tasks.size(); ++task) {
      const Ticks period = divide_up(set.tasks[task].period, tick) * tick;
      for (Ticks time = tick * random.below(3); time < 40 * tick;
           time += period + (random.one_in(4) ? tick : 0)) {
        releases.push_back({task, time, set.tasks[task].wcet});
      }
    }
    sort_releases(releases);
    if (first_miss(set, releases)) return true;
  }
  return false;
}

}  // namespace

TEST_CASE("The tick is part of the question", "[analysis]") {
  const TaskSet set = make_set("edf", 2, {{7, 8, 8}, {1, 4, 4}, {1, 2, 2}});
  const Result coarse = analyse_with("auto", set);
  CHECK(coarse.verdict == Verdict::schedulable);
  CHECK(!coarse.holds_at_finer_ticks);
  CHECK(analyse_with("auto", scaled(set, 2)).verdict == Verdict::unschedulable);
  CHECK(analyse_with("auto", scaled(set, 1'000'000'000)).verdict == Verdict::unschedulable);
}

TEST_CASE("A verdict said to hold at finer ticks survives scaling", "[analysis]") {
  Random random(5);
  int claims = 0;
  for (int round = 0; round < 2400 / sample_divisor; ++round) {
    const TaskSet set = draw_set(random);
    const Result result = analyse_with("auto", set);
    if (!result.holds_at_finer_ticks) continue;
    INFO(to_file_text(set) << " by " << result.decided_by);
    ++claims;
    REQUIRE(is_schedulable(scaled(set, 2)));
    if (set.tasks.size() <= 3) REQUIRE(is_schedulable(scaled(set, 3)));
  }
  CHECK(claims > 300 / sample_divisor);
}

TEST_CASE("One processor is decided exactly at any scale", "[analysis]") {
  constexpr Ticks factor = 1'000'000'000'000;
  Random random(6);
  for (int round = 0; round < 600 / sample_divisor; ++round) {
    TaskSet set = draw_set(random, {.scheduler = round % 2 == 0 ? "edf" : "dm"});
    set.tasks.resize(std::min<std::size_t>(set.tasks.size(), 3));
    set.processors = 1;
    INFO(to_file_text(set));
    const Result small = analyse_with("bf", set, true);
    const Result large = analyse_with("auto", scaled(set, factor), true);
    REQUIRE(large.verdict == small.verdict);
    if (large.witness) REQUIRE(!find_flaw(scaled(set, factor), *large.witness));
    // Under EDF a finer tick lets a job lose a tie by less, so only fixed priority scales exactly.
    for (std::size_t task = 0; task < small.response_times.size(); ++task) {
      REQUIRE(large.response_times.at(task) >= small.response_times[task] * factor);
      if (set.scheduler == "dm") REQUIRE(large.response_times[task] == small.response_times[task] * factor);
    }
  }
}

TEST_CASE("A certain miss whose witness would be too long is not claimed", "[analysis]") {
  const Result result =
      analyse_with("auto", make_set("edf", 1, {{1, 2, 2}, {500'000'001, 1'000'000'000, 1'000'000'000}}));
  CHECK(result.verdict == Verdict::unknown);
  CHECK_THAT(result.reason, containing("overload test shows that a deadline can be missed"));
}

TEST_CASE("Witnesses keep only the releases that matter", "[analysis]") {
  Random random(7);
  for (int round = 0; round < 300; ++round) {
    const TaskSet set = draw_set(random);
    const Result result = analyse_with("auto", set);
    if (!result.witness) continue;
    REQUIRE(result.witness->releases.front().time == 0);
    for (std::ptrdiff_t dropped = 0; dropped < std::ssize(result.witness->releases); ++dropped) {
      std::vector<Release> fewer = result.witness->releases;
      fewer.erase(fewer.begin() + dropped);
      REQUIRE(!first_miss(set, fewer));
    }
  }
}

TEST_CASE("The fewest processors is the first count that bf accepts", "[analysis]") {
  Random random(8);
  for (int round = 0; round < 400 / sample_divisor; ++round) {
    TaskSet set = draw_set(random);
    INFO(to_file_text(set));
    set.processors = 0;
    const Findings findings = answer_question({set}, {.threads = 1, .response_times = true});
    set.processors = 1;
    while (set.processors < std::ssize(set.tasks) && !is_schedulable(set)) ++set.processors;
    const Result expected = analyse_with("bf", set, true);
    REQUIRE(findings.processors == set.processors);
    REQUIRE(findings.result.verdict == expected.verdict);
    REQUIRE(findings.result.response_times == expected.response_times);
    if (expected.witness || --set.processors == 0) continue;
    REQUIRE(!find_flaw(set, findings.fewest.value().one_fewer.value()));
  }
}

TEST_CASE("Rounding to a tick claims only what holds for the real numbers", "[analysis]") {
  Random random(9);
  std::array<int, 3> verdicts{};
  for (int round = 0; round < 480 / sample_divisor; ++round) {
    TaskSet real = scaled(draw_set(random, {.scheduler = round % 2 == 0 ? "edf" : "dm"}), 10);
    for (Task& task : real.tasks)
      task = {task.name, task.wcet - random.below(8), task.deadline + random.below(10),
              task.period + random.below(2)};
    INFO(to_file_text(real));
    const Question question = read_task_set(to_file_text(real), {.tick = "10"}).question;
    const Result result = answer_question(question, {.threads = 1}).result;
    ++verdicts.at(static_cast<std::size_t>(result.verdict));
    if (result.verdict == Verdict::schedulable) REQUIRE(!can_miss_on_grid(real, 10, random));
    if (!result.witness || !question.unrounded) continue;
    REQUIRE(!find_flaw(question.set, *result.witness));
    REQUIRE(!find_flaw(real, question.unrounded->translate(*result.witness)));
  }
  CHECK(*std::min_element(verdicts.begin(), verdicts.end()) > 0);
}

TEST_CASE("Limits end a search even among one state's successors", "[analysis]") {
  const TaskSet set = make_set("edf", 4, std::vector<std::array<Ticks, 3>>(60, {2, 200, 200}));
  const std::atomic<bool> stop = true;
  for (const char* algorithm : {"bf", "acbf", "forward"}) {
    const Result timed = analyse(set, {.algorithm = algorithm, .time_limit_seconds = 0.2});
    CHECK(timed.reason == reason_time_limit);
    CHECK(timed.verdict == Verdict::unknown);
    CHECK(timed.statistics.states_stored > 1);
    const Result full = analyse(set, {.algorithm = algorithm, .memory_limit_bytes = 2 << 20});
    CHECK(full.reason == reason_memory_limit);
    CHECK(full.statistics.peak_memory_bytes <= 2 << 20);
    CHECK(analyse(set, {.algorithm = algorithm, .stop = &stop}).reason == reason_interrupted);
  }
}

TEST_CASE("A stopped analysis gives true bounds, apart from exact values", "[analysis]") {
  int stopped = 0;
  for (const Case& each : load_cases("small", 3 * sample_divisor)) {
    if (each.verdict() != Verdict::schedulable) continue;
    for (const char* algorithm : {"bf", "auto"}) {
      const Result result = analyse(
          each.set,
          {.algorithm = algorithm, .memory_limit_bytes = 100'000, .threads = 1, .response_times = true});
      REQUIRE(result.response_times.empty() != result.response_time_bounds.empty());
      for (std::size_t task = 0; task < result.response_time_bounds.size(); ++task, ++stopped) {
        REQUIRE(result.response_time_bounds[task].lower <= each.response_times()[task]);
        REQUIRE(result.response_time_bounds[task].upper.value_or(never) >= each.response_times()[task]);
      }
    }
  }
  CHECK(stopped > 0);
}

TEST_CASE("An unknown verdict names the tasks that are proved safe", "[analysis]") {
  const Result result =
      analyse(load_cases("frontier")[14].set, {.algorithm = "backward", .memory_limit_bytes = 2 << 20});
  REQUIRE(result.verdict == Verdict::unknown);
  REQUIRE(result.safe_tasks.size() >= 8);
  TaskSet above = load_cases("frontier")[14].set;
  above.tasks.resize(result.safe_tasks.back() + 1);
  CHECK(above.tasks.size() == result.safe_tasks.size());
  CHECK(above.tasks.size() < 12);
}

}  // namespace schedcheck::test
