// A feature that nobody has declared for must be refused by everything that argues. A kind of arrivals that
// this release does not know stands for it. Each case shows first that the same call answers for the plain
// set.
#include "checkers/witness_check.hpp"
#include "engines/backward/backward_search.hpp"
#include "engines/forward_search.hpp"
#include "engines/paper/idle_simulation.hpp"
#include "input/reader.hpp"
#include "model/coarsening.hpp"
#include "model/periodic_pattern.hpp"
#include "questions/answers.hpp"
#include "questions/assignments/assignment.hpp"
#include "questions/responses/sources.hpp"
#include "support/catch.hpp"
#include "support/proofs.hpp"
#include "support/random_sets.hpp"
#include "verdict/decide_question.hpp"
#include "verdict/instant_tests.hpp"
#include "verdict/witness.hpp"

namespace schedcheck::test {

namespace {

TaskSet with_new_feature(TaskSet set) {
  set.arrivals = static_cast<ArrivalModel>(2);
  return set;
}

TaskSet light_set(const std::string& scheduler, int processors) {
  return make_set(scheduler, processors, {{1, 4, 4}, {1, 5, 5}, {2, 10, 10}});
}

}  // namespace

TEST_CASE("A set with an undeclared feature is not predictable", "[model]") {
  CHECK(is_predictable(light_set("edf", 2)));
  CHECK(!is_predictable(light_set("llf", 2)));
  const TaskSet set = with_new_feature(light_set("fp", 2));
  CHECK(!is_predictable(set));
  CHECK(!Problem(set).only_lower_indices_delay());
  CHECK(needs_every_job(set));
}

TEST_CASE("No test or engine answers for an undeclared feature", "[model]") {
  const Options options{.threads = 1};
  Context context(options);
  Random random(22);
  for (int round = 0; round < 400 / sample_divisor; ++round) {
    const TaskSet plain = draw_set(random, {.systems = round % 2 == 0});
    INFO(to_file_text(plain));
    const Result known = decide(plain, "auto", context).result;
    REQUIRE(known.verdict != Verdict::unknown);
    const TaskSet set = with_new_feature(plain);
    const Decision decision = decide(set, "auto", context);
    REQUIRE((decision.result.verdict == Verdict::unknown && !decision.certain_miss &&
             decision.ledger.facts().empty()));
    for (const char* algorithm : {"bf", "acbf", "forward", "backward"})
      REQUIRE_THROWS_AS(decide(set, algorithm, context), std::logic_error);
    REQUIRE_THROWS_AS(analyse(set), std::invalid_argument);
    if (!known.witness) continue;
    REQUIRE_THAT(find_flaw(set, *known.witness).value_or(""), containing("cannot take this set"));
    REQUIRE(!confirm_witness(set, {known.witness->releases, known.witness->ties}, context));
  }
  const Problem problem(with_new_feature(light_set("edf", 2)));
  CHECK_THROWS_AS(IdleSimulation(problem, StateLayout(problem)), std::logic_error);
}

TEST_CASE("Every lemma refuses an undeclared feature", "[model]") {
  TaskSet periodic = light_set("edf", 2);
  periodic.arrivals = ArrivalModel::periodic;
  std::array<bool, proof::lemma_names.size()> tried{};
  for (const auto& [set, options] :
       std::vector<std::pair<TaskSet, Options>>{{light_set("edf", 3), {}},
                                                {light_set("edf", 2), {}},
                                                {light_set("edf", 1), {.without = {"density"}}},
                                                {light_set("fp", 1), {}},
                                                {periodic, {.without = {"density", "response-bound"}}},
                                                {light_set("np-edf", 2), {}},
                                                {light_set("llf", 2), {.algorithm = "acbf"}},
                                                {light_set("edf", 2), {.algorithm = "forward"}},
                                                {light_set("edf", 2), {.algorithm = "backward"}}}) {
    const Findings findings = prove({set}, options);
    REQUIRE(!flaw_in({set}, findings));
    CHECK(flaw_in({with_new_feature(set)}, findings));
    const proof::Responses none(set.tasks.size());
    const Problem problem(with_new_feature(set));
    for (const auto& step : findings.proof.value().clusters[0][0].steps) {
      tried.at(step->index()) = true;
      const auto check = [&](const auto& own) { proof::check(own, {problem, none, {}}); };
      CHECK_THROWS_WITH(std::visit(check, *step), containing("its lemma does not apply"));
    }
  }
  CHECK(std::ranges::count(tried, false) == 0);
}

TEST_CASE("Every formula for response times refuses an undeclared feature", "[model]") {
  const Options options;
  Context context(options);
  for (const TaskSet& set :
       {light_set("llf", 3), light_set("fp", 1), light_set("np-fp", 1), light_set("edf", 1)}) {
    CHECK(response_by_formula(Problem(set), 2, true, TimeModel::ticks, context));
    CHECK(!response_by_formula(Problem(with_new_feature(set)), 2, true, TimeModel::ticks, context));
  }
}

TEST_CASE("Every reduction refuses an undeclared feature", "[model]") {
  const Options options{.threads = 1, .margin = Margin::all};
  Context context(options);
  const auto check = [](const char* name, const TaskSet& set, const auto& reduce) {
    CHECK_NOTHROW(reduce(Question{set}));
    CHECK_THROWS_WITH(reduce(Question{with_new_feature(set)}), containing(name) && containing("cannot take"));
  };
  const TaskSet set = light_set("fp", 2);
  check("margin", set, [&](const Question& asked) { answer_with_margins(asked, options, {}, context); });
  check("priorities", set, [&](const Question& asked) { assign_priorities(asked, "auto", context); });
  check("partition", set, [&](const Question& asked) { assign_processors(asked, "auto", context); });
  check("fewest", set, [&](const Question& asked) { find_fewest_processors(asked, "auto", context); });
  check("clusters", side_by_side(set, set),
        [&](const Question& asked) { answer_by_cluster(asked, options, {}, context); });
  check("rounding", set, [&](const Question& asked) {
    decide_rounded(coarsen(asked.set, 2, Rounding::pessimistic).set, {asked.set, {}, 2}, "auto", context);
  });
  Input rates = read_task_set(R"({"m": 1, "tasks": [{"wcet": "1ms", "rate_hz": 3}]})", {});
  CHECK(rates.carries_over(false, true, {"few-tasks"}));
  rates.question.set = with_new_feature(rates.question.set);
  CHECK(!rates.carries_over(false, true, {"few-tasks"}));
}

TEST_CASE("The certain misses refuse an undeclared feature", "[model]") {
  const TaskSet set = make_set("edf", 1, {{3, 2, 2}});
  CHECK((is_overloaded(Problem(set)) && find_overlong_job(Problem(set))));
  const Problem problem(with_new_feature(set));
  CHECK((!is_overloaded(problem) && !find_overlong_job(problem)));
}

}  // namespace schedcheck::test
