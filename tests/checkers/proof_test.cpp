#include "checkers/proof/cover.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/proofs.hpp"
#include "support/random_sets.hpp"
#include "support/tunings.hpp"
#include "verdict/decide.hpp"

using namespace schedcheck;
using namespace schedcheck::test;

TEST_CASE("A table gives its rows back, and refuses any other text", "[proofs]") {
  const std::vector<std::vector<Ticks>> rows{{0, 16}, {-1, max_ticks}, {15, -max_ticks}};
  proof::Table table;
  for (const auto& row : rows) table.add(row);
  CHECK(table.text().starts_with("AgBD"));
  std::vector<std::vector<Ticks>> read;
  table.for_each(2, [&](proof::Row row) { read.emplace_back(row.begin(), row.end()); });
  CHECK(read == rows);
  for (const char* text : {"A", "Ag", "A=", "A///////////f", "A/////////////A"})
    CHECK_THROWS_AS(proof::Table(text).for_each(2, [](proof::Row /*row*/) {}), proof::Flaw);
}

TEST_CASE("A cover finds a lesser point if and only if there is one", "[proofs]") {
  constexpr std::size_t width = 5;
  Random random(1);
  const proof::Meter meter;
  for (std::size_t size = 0; size < 60; ++size) {
    proof::Cover<Ticks>::Lanes points(size * width);
    for (Ticks& lane : points) lane = random.between(-3, 6);
    proof::Cover<Ticks> cover(points, width, meter);
    for (int query = 0; query < 100; ++query) {
      std::array<Ticks, width> point{};
      for (Ticks& lane : point) lane = random.between(-3, 6);
      bool covered = false;
      for (std::size_t index = 0; index < size; ++index)
        covered =
            covered || std::equal(point.begin(), point.end(), &points[index * width], std::greater_equal());
      REQUIRE(cover.covers(point.data()) == covered);
    }
  }
}

TEST_CASE("Sets in real time units have proofs that are accepted", "[proofs]") {
  for (const Case& each : load_cases("provable", sample_divisor)) {
    const Findings findings = prove({each.set}, {.threads = 1});
    if (findings.result.verdict == Verdict::unschedulable) continue;
    CHECK(flaw_in({each.set}, findings).value_or("accepted") == "accepted");
    TaskSet heavier = each.set;
    for (Task& task : heavier.tasks) task.wcet = std::min(task.deadline, task.period);
    CHECK(flaw_in({heavier}, findings));
  }
}

TEST_CASE("So do sets under every other scheduler, in a tick as fine as can be", "[proofs]") {
  int proved = 0;
  for (const Case& each : load_cases("wider", 3 * sample_divisor)) {
    const TaskSet set = scaled(each.set, 1'000'000'000);
    const Options options{.threads = 1};
    Context context(options);
    context.wants_proof = true;
    Decision decision =
        context.budget.with_share(20 * milliseconds_of_work, [&] { return decide(set, "auto", context); });
    if (decision.result.verdict != Verdict::schedulable) continue;
    ++proved;
    CHECK(flaw_in(
              {set},
              {.result = decision.result, .processors = set.processors, .proof = {{{decision.arguments()}}}})
              .value_or("accepted") == "accepted");
  }
  CHECK(proved > 0);
}

TEST_CASE("The victim's past is not applied to the job before it", "[proofs]") {
  const TaskSet set = make_set("edf", 2, {{6, 6, 8}, {8, 9, 9}, {2, 12, 13}});
  const Options options{.algorithm = "backward", .threads = 1, .without = {"late-release", "progress"}};
  CHECK(flaw_in({set}, prove({set}, options, large_number_tuning())).value_or("").empty());
}

TEST_CASE("The demands of a search on several threads are closed", "[threads]") {
  const TaskSet set = load_cases("hard").at(30).set;
  const Findings findings = prove({set}, {.algorithm = "backward", .threads = 3});
  CHECK(flaw_in({set}, findings).value_or("accepted") == "accepted");
}
