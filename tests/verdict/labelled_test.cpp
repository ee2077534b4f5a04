#include "checkers/witness_check.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_sets.hpp"

namespace schedcheck::test {

namespace {

void check_case(const Case& each, const TaskSet& set, const std::string& algorithm, bool response_times) {
  INFO(each.id << " " << algorithm);
  const Result result = analyse_with(algorithm, set, response_times);
  REQUIRE(result.verdict == each.verdict());
  if (result.witness) REQUIRE(!find_flaw(set, *result.witness));
  if (response_times) REQUIRE(result.response_times == each.response_times());
}

}  // namespace

TEST_CASE("Every algorithm gives the labelled verdicts and response times", "[verdict]") {
  for (const char* file : {"small", "models", "systems"}) {
    for (const Case& each : load_cases(file, sample_divisor)) {
      for (const char* algorithm : {"auto", "acbf", "bf"})
        check_case(each, each.set, algorithm, each.verdict() == Verdict::schedulable);
    }
  }
}

TEST_CASE("auto decides the published and the hard sets", "[verdict]") {
  for (const Case& each : load_cases("published")) check_case(each, each.set, "auto", false);
  for (const Case& each : load_cases("hard", sample_divisor == 1 ? 1 : 5))
    check_case(each, each.set, "auto", false);
  for (const Case& each : load_cases("frontier", sample_divisor)) {
    if (each.verdict()) check_case(each, each.set, "auto", false);
  }
}

TEST_CASE("auto finds the planted misses, in microseconds and in nanoseconds", "[verdict]") {
  for (const Case& each : load_cases("microseconds")) {
    if (!each.verdict()) continue;
    check_case(each, each.set, "auto", false);
    check_case(each, scaled(each.set, 1000), "auto", false);
  }
}

TEST_CASE("A miss of the set divided by its common factor is found, and replays on the set", "[verdict]") {
  Random random(19);
  int found = 0;
  for (int drawn = 0; drawn < 300 / sample_divisor; ++drawn) {
    TaskSet small = draw_set(random, {.scheduler = drawn % 2 == 0 ? "edf" : "dm", .late_deadlines = false});
    if (drawn % 4 < 2) small.ties = TieBreak::any;
    if (analyse_with("bf", small).verdict == Verdict::schedulable) continue;
    const TaskSet set = scaled(small, 1000);
    INFO(to_file_text(set));
    const Result result =
        analyse(set, {.threads = 1, .without = {"synchronous", "local-search", "backward"}});
    REQUIRE(!find_flaw(set, result.witness.value()));
    found += result.decided_by == "coarse-copies" ? 1 : 0;
  }
  CHECK(found >= 50 / sample_divisor);
}

TEST_CASE("A miss that starts long before its job does is found by the beam", "[verdict]") {
  const TaskSet set = make_set(
      "dm", 3, {{4, 10, 14}, {7, 12, 16}, {2, 20, 23}, {7, 24, 27}, {2, 26, 27}, {24, 40, 49}, {22, 45, 58}});
  CHECK(analyse_with("auto", set).decided_by == "beam");
}

TEST_CASE("A set that one peer's pruning gets wrong", "[verdict]") {
  for (const char* algorithm : {"auto", "forward", "backward"}) {
    CHECK(analyse_with(algorithm, make_set("dm", 2, {{1, 3, 3}, {2, 9, 11}, {10, 11, 11}})).verdict ==
          Verdict::unschedulable);
  }
}

}  // namespace schedcheck::test
