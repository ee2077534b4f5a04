#include "checkers/witness_check.hpp"
#include "model/coarsening.hpp"
#include "questions/answer_question.hpp"
#include "support/catch.hpp"
#include "support/random_sets.hpp"
#include "verdict/decide.hpp"

namespace schedcheck::test {

TEST_CASE("Code written against release 1.0 still compiles", "[verdict]") {
  const TaskSet set{{{"a", 2, 3, 4}, {"b", 2, 3, 4}}, 1, "edf", {1, 0}};
  const auto& [tasks, processors, scheduler, order] = set;
  auto [name, wcet, deadline, period] = tasks[0];
  wcet += deadline + period;
  const auto [releases, miss] = analyse(set).witness.value();
  const auto [task, time, execution] = releases.back();
  CHECK(std::tuple(name, wcet, processors, scheduler, order[0]) == std::tuple("a", 9, 1, "edf", 1U));
  CHECK(std::tuple(task, time, execution, miss.task) == std::tuple(1U, 0, 2, 0U));
}

TEST_CASE("The library refuses sets outside the model", "[verdict]") {
  const auto changed = [](const auto& change) {
    TaskSet set = make_set("fp", 2, {{1, 4, 4}, {1, 4, 4}});
    change(set);
    return set;
  };
  CHECK_THROWS_WITH(analyse(changed([](TaskSet& set) { set.tasks[0].jitter = -1; })), containing("jitter"));
  CHECK_THROWS_WITH(analyse(changed([](TaskSet& set) { set.tasks[0].cpus = {2}; })),
                    containing("from 0 to 1"));
  CHECK_THROWS_WITH(analyse(changed([](TaskSet& set) { set.tasks[0].cpus = {1}; })),
                    containing("tasks 0 and 1 share"));
  CHECK_THROWS_WITH(analyse(changed([](TaskSet& set) { set.priorities = {1}; })),
                    containing("one priority for each"));
}

TEST_CASE("A periodic witness keeps to the instants, and without predictability has them all", "[verdict]") {
  TaskSet set = make_set("np-edf", 1, {{3, 9, 9}, {1, 1, 9}, {1, 9, 9}});
  set.arrivals = ArrivalModel::periodic;
  set.tasks[1].offset = 1;
  const Witness without_the_third{{{0, 0, 3}, {1, 1, 1}}, {1, 1, 2}};
  CHECK_THAT(find_flaw(set, without_the_third).value_or(""), containing("task 2 at tick 0 is missing"));
  CHECK(analyse(set).witness.value().releases.size() == 3);
  CHECK_THAT(find_flaw(set, {{{0, 1, 3}, {1, 2, 1}}, {1, 2, 3}}).value_or(""),
             containing("not at its offset"));
}

TEST_CASE("Free ties lose no miss that coarse copies find", "[verdict]") {
  TaskSet set = make_set("edf", 2, {{2100, 5000, 5000}, {1800, 3000, 3000}, {2800, 4000, 4000}});
  set.ties = TieBreak::any;
  CHECK(analyse_with("auto", set).decided_by == "coarse-copies");
}

TEST_CASE("A sporadic proof settles a periodic set whose hyperperiod is vast", "[verdict]") {
  TaskSet set = make_set("dm", 2,
                         {{20'011, 100'003, 100'003},
                          {30'011, 100'019, 100'019},
                          {30'013, 100'043, 100'043},
                          {9, 100'049, 100'049}});
  set.arrivals = ArrivalModel::periodic;
  CHECK(analyse_with("auto", set).decided_by == "response-bound");
}

TEST_CASE("With large numbers, the new features keep their misses and the exact verdicts stay", "[verdict]") {
  constexpr Ticks factor = 1000;
  int misses = 0;
  int found = 0;
  for (int seed = 0; seed < 600 / sample_divisor; ++seed) {
    Random random(seed);
    const TaskSet set = draw_set(random, {.scheduler = seed % 2 == 0 ? "edf" : "fp", .systems = true});
    INFO(to_file_text(set));
    const Result small = analyse_with("acbf", set, true);
    const TaskSet large = scaled(set, factor);
    const bool has_one_run =
        set.arrivals == ArrivalModel::periodic && set.ties == TieBreak::file && !Problem(set).has_jitter();
    if (!small.witness && !has_one_run) continue;
    const Options options{.threads = 1};
    Context context(options);
    const Result result = context.budget.with_share(50 * milliseconds_of_work,
                                                    [&] { return decide(large, "auto", context).result; });
    REQUIRE((result.verdict == small.verdict || (!has_one_run && result.verdict == Verdict::unknown)));
    if (result.witness) REQUIRE(!find_flaw(large, *result.witness));
    misses += small.witness ? 1 : 0;
    found += result.witness ? 1 : 0;
  }
  CHECK(found * 100 >= misses * 95);
}

TEST_CASE("Rounding with jitter, offsets and free ties answers for the real set", "[verdict]") {
  constexpr Ticks per_tick = 3;
  int decided = 0;
  for (int seed = 0; seed < 600 / sample_divisor; ++seed) {
    Random random(seed);
    TaskSet real =
        scaled(draw_set(random, {.scheduler = seed % 2 == 0 ? "edf" : "dm", .systems = true}), per_tick);
    for (Task& task : real.tasks) {
      task.wcet -= random.below(per_tick);
      task.deadline += random.below(per_tick);
      if (task.jitter > 0) task.jitter -= random.below(per_tick);
    }
    INFO(to_file_text(real));
    const Question question{
        coarsen(real, per_tick, Rounding::pessimistic).set, {}, Unrounded{real, {}, per_tick}};
    const Result result = answer_question(question, {.threads = 1}).result;
    decided += result.verdict == Verdict::unknown ? 0 : 1;
    if (result.witness) {
      REQUIRE(!find_flaw(question.set, *result.witness));
      REQUIRE(!find_flaw(real, question.unrounded->translate(*result.witness)));
    } else if (result.verdict == Verdict::schedulable && real.arrivals == ArrivalModel::periodic &&
               !Problem(real).has_jitter()) {
      REQUIRE(analyse_with("acbf", real).verdict == Verdict::schedulable);
    }
  }
  CHECK(decided > 200 / sample_divisor);
}

}  // namespace schedcheck::test
