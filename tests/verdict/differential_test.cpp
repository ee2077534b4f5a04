#include "support/differential.hpp"
#include "support/catch.hpp"

namespace schedcheck::test {

namespace {

void compare_on(std::uint64_t count, const DrawLimits& limits, const std::string& reference,
                std::uint64_t first = 0) {
  std::uint64_t schedulable = 0;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    Random random(seed);
    const TaskSet set = draw_set(random, limits);
    const Comparison comparison = compare_engines(set, reference);
    if (comparison.disagreement) FAIL("seed " << seed << ": " << describe_shrunk(set, reference));
    schedulable += comparison.truth == Verdict::schedulable ? 1 : 0;
  }
  CHECK(schedulable > count / 5);
  CHECK(count - schedulable > count / 5);
}

}  // namespace

TEST_CASE("Every engine agrees with bf", "[differential]") { compare_on(1600 / sample_divisor, {}, "bf"); }

TEST_CASE("Every engine agrees with bf under jitter, periodic arrivals and free ties", "[differential]") {
  compare_on(560 / sample_divisor, {.systems = true}, "bf");
}

TEST_CASE("Every engine agrees with bf on further sets", "[thorough]") {
  compare_on(6400 / sample_divisor, {}, "bf", 1600);
  compare_on(2440 / sample_divisor, {.systems = true}, "bf", 560);
}

TEST_CASE("Every engine agrees with acbf on larger sets", "[differential]") {
  compare_on(sample_divisor == 1 ? 60 : 5, {.larger = true}, "acbf");
}

TEST_CASE("Failures shrink", "[differential]") {
  const auto misses = [](const TaskSet& set) {
    return analyse_with("bf", set).verdict == Verdict::unschedulable;
  };
  const TaskSet small = shrink(make_set("edf", 2, {{2, 9, 9}, {3, 4, 6}, {3, 4, 6}, {3, 4, 6}}), misses);
  CHECK_THAT(
      to_file_text(small),
      containing(R"("m":1,"scheduler":"edf","tasks":[{"name":"t2","wcet":2,"deadline":1,"period":1}])"));
}

}  // namespace schedcheck::test
