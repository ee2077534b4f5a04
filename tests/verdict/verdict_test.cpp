#include "checkers/witness_check.hpp"
#include "input/reader.hpp"
#include "questions/answer_question.hpp"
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
    if (first_miss(set, {releases})) return true;
  }
  return false;
}

}  // namespace

TEST_CASE("The tick is part of the question", "[verdict]") {
  const TaskSet set = make_set("edf", 2, {{7, 8, 8}, {1, 4, 4}, {1, 2, 2}});
  const Result coarse = analyse_with("auto", set);
  CHECK(coarse.verdict == Verdict::schedulable);
  CHECK(!coarse.holds_at_finer_ticks);
  CHECK(analyse_with("auto", scaled(set, 2)).verdict == Verdict::unschedulable);
  CHECK(analyse_with("auto", scaled(set, 1'000'000'000)).verdict == Verdict::unschedulable);
}

TEST_CASE("A verdict said to hold at finer ticks survives scaling", "[verdict]") {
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

TEST_CASE("One processor is decided exactly at any scale", "[verdict]") {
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

TEST_CASE("A certain miss whose witness would be too long is not claimed", "[verdict]") {
  const Result result =
      analyse_with("auto", make_set("edf", 1, {{1, 2, 2}, {500'000'001, 1'000'000'000, 1'000'000'000}}));
  CHECK(result.verdict == Verdict::unknown);
  CHECK_THAT(result.reason, containing("overload test shows that a deadline can be missed"));
}

TEST_CASE("A miss that is certain only after rounding is not claimed", "[verdict]") {
  const auto reason = [](const std::string& wcet) {
    const std::string text = "C,T\n" + wcet + ",2\n500000001,1000000000";
    const Result result =
        answer_question(read_task_set(text, {.processors = 1, .tick = "1"}).question, {}).result;
    REQUIRE(result.verdict == Verdict::unknown);
    return result.reason;
  };
  CHECK_THAT(reason("0.5"), containing("rounding") && !containing("can be missed"));
  CHECK_THAT(reason("1.01"), containing("can be missed"));
}

TEST_CASE("Witnesses keep only the releases that matter", "[verdict]") {
  Random random(7);
  for (int round = 0; round < 300; ++round) {
    const TaskSet set = draw_set(random);
    const Result result = analyse_with("auto", set);
    if (!result.witness) continue;
    REQUIRE(result.witness->releases.front().time == 0);
    for (std::ptrdiff_t dropped = 0; dropped < std::ssize(result.witness->releases); ++dropped) {
      std::vector<Release> fewer = result.witness->releases;
      fewer.erase(fewer.begin() + dropped);
      REQUIRE(!first_miss(set, {fewer}));
    }
  }
}

TEST_CASE("Rounding to a tick claims only what holds for the real numbers", "[verdict]") {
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

TEST_CASE("Limits end a search even among one state's successors", "[verdict]") {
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

TEST_CASE("An unknown verdict names the tasks that are proved safe", "[verdict]") {
  const Result result =
      analyse(load_cases("frontier")[14].set, {.algorithm = "backward", .memory_limit_bytes = 2 << 20});
  REQUIRE(result.verdict == Verdict::unknown);
  REQUIRE(result.safe_tasks.size() >= 8);
  TaskSet above = load_cases("frontier")[14].set;
  above.tasks.resize(result.safe_tasks.back() + 1);
  CHECK(above.tasks.size() == result.safe_tasks.size());
  CHECK(above.tasks.size() < 12);
}

TEST_CASE("Shortcuts that auto has no more can still be switched off", "[verdict]") {
  const TaskSet set = make_set("edf", 1, {{1, 2, 2}});
  CHECK(analyse(set, {.without = {"forward", "settle"}}).verdict == Verdict::schedulable);
  CHECK_THROWS_WITH(analyse(set, {.without = {"beams"}}), containing("unknown shortcut"));
}

}  // namespace schedcheck::test
