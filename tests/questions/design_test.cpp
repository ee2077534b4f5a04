#include <numeric>

#include "checkers/witness_check.hpp"
#include "questions/answer_question.hpp"
#include "questions/margins/margin_ends.hpp"
#include "questions/prober.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_sets.hpp"
#include "support/tunings.hpp"

namespace schedcheck::test {

namespace {

bool is_safe(const TaskSet& set) { return analyse_with("acbf", set).verdict == Verdict::schedulable; }

// Every other set with tiny budgets, as when questions are hard.
Findings ask(const TaskSet& set, Margin margin, Assign assign, int seed = 0) {
  return answer_question({set}, {.threads = 1, .margin = margin, .assign = assign}, {},
                         seed % 4 < 2 ? Tuning() : impatient_tuning());
}

void check_assignment(const Result& result, bool possible) {
  REQUIRE(result.verdict == (possible ? Verdict::schedulable : Verdict::unschedulable));
  REQUIRE(is_safe(result.assigned.value()) == possible);
  if (!possible) REQUIRE(!find_flaw(*result.assigned, result.witness.value()));
}

bool some_order_works(TaskSet set) {
  set.priorities.clear();
  set.order.resize(set.tasks.size());
  std::iota(set.order.begin(), set.order.end(), 0);
  do {
    if (is_safe(set)) return true;
  } while (std::next_permutation(set.order.begin(), set.order.end()));
  return false;
}

bool some_partition_works(TaskSet set, std::size_t task = 0) {
  if (task == set.tasks.size()) return is_safe(set);
  if (!set.tasks[task].cpus.empty()) return some_partition_works(set, task + 1);
  for (int cpu = 0; cpu < set.processors; ++cpu) {
    set.tasks[task].cpus = {cpu};
    if (some_partition_works(set, task + 1)) return true;
  }
  return false;
}

TaskSet draw_for_design(int seed, std::initializer_list<const char*> schedulers) {
  Random random(seed);
  return draw_set(
      random, {.scheduler = schedulers.begin()[random.below(schedulers.size())], .systems = seed % 2 == 1});
}

}  // namespace

TEST_CASE("Design questions get their labelled answers", "[questions]") {
  for (const Case& each : load_cases("design", sample_divisor)) {
    INFO(each.id);
    const std::string question = member_at(each.labels, "question").text;
    if (question != "margin") {
      check_assignment(
          ask(each.set, Margin::none, question == "cpus" ? Assign::cpus : Assign::priorities).result,
          member_at(each.labels, "possible").text == "true");
      continue;
    }
    const std::vector<Limit> limits = ask(each.set, Margin::each, Assign::none).result.wcet_limits;
    for (std::size_t task = 0; task < each.set.tasks.size(); ++task) {
      REQUIRE(limits.at(task).lower ==
              static_cast<Ticks>(each.number("wcet_limits/" + std::to_string(task))));
      REQUIRE(limits[task].upper == limits[task].lower);
    }
  }
}

TEST_CASE("A margin is safe, and one step more is not", "[questions]") {
  for (int seed = 0; seed < 400 / sample_divisor; ++seed) {
    TaskSet set = draw_for_design(seed, {"edf", "fp", "np-edf", "np-dm"});
    if (seed % 5 == 0) set = side_by_side(set, make_set(set.scheduler, 1, {{1, 2, 3}, {1 + seed % 3, 4, 4}}));
    INFO(seed << ": " << to_file_text(set));
    const Result all = ask(set, Margin::all, Assign::none, seed).result;
    const Ticks factor = all.margin.value().lower;
    REQUIRE((all.verdict == Verdict::schedulable) == is_safe(set));
    if (all.witness) REQUIRE(!find_flaw(set, *all.witness));
    REQUIRE(all.margin->upper == factor);
    REQUIRE((factor == 0 || is_safe(Question{set}.with_wcets_scaled(factor).set)));
    REQUIRE(!is_safe(Question{set}.with_wcets_scaled(factor + 1).set));
    const std::size_t task = seed % set.tasks.size();
    const Limit limit = ask(set, Margin::each, Assign::none, seed).result.wcet_limits.at(task);
    REQUIRE(limit.upper == limit.lower);
    set.tasks[task].wcet = limit.lower;
    REQUIRE((limit.lower == 0 || is_safe(set)));
    ++set.tasks[task].wcet;
    REQUIRE(!is_safe(set));
  }
}

TEST_CASE("Each end of a margin moves by itself, and never past the truth", "[questions]") {
  constexpr int sets = 200 / sample_divisor;
  int proofs = 0;
  int misses = 0;
  for (int seed = 0; seed < sets; ++seed) {
    const Question question{draw_for_design(seed, {"edf", "fp", "np-edf", "np-dm"})};
    INFO(seed << ": " << to_file_text(question.set));
    const Ticks truth = ask(question.set, Margin::all, Assign::none).result.margin.value().lower;
    const Options options{.threads = 1};
    Context context(options);
    MarginRange range{&question, std::nullopt, margin_scale, 0, 2 * margin_scale};
    for (LowerEnd end(range, context); !end.exhausted();) {
      if (end.advance()) range.lower = end.value();
    }
    REQUIRE(range.lower <= truth);
    Prober prober(options.algorithm, context);
    UpperEnd end(range, context);
    for (int step = 0; step < 30 && !end.exhausted() && range.lower < range.upper; ++step) {
      const std::optional<Run> run = end.advance();
      if (run && prober.misses_with(*run, range.question_at(end.value()))) range.upper = end.value() - 1;
    }
    REQUIRE(range.upper >= std::min(truth, 2 * margin_scale));
    proofs += range.lower > 0 ? 1 : 0;
    misses += range.upper < 2 * margin_scale ? 1 : 0;
  }
  CHECK(proofs > sets / 4);
  CHECK(misses > sets / 4);
}

TEST_CASE("An order is found exactly when one works", "[questions]") {
  int possible = 0;
  for (int seed = 0; seed < 400 / sample_divisor; ++seed) {
    TaskSet set = draw_for_design(seed, {"fp", "fp", "np-fp"});
    if (seed % 3 > 0) ++set.tasks[seed % set.tasks.size()].wcet;
    INFO(seed << ": " << to_file_text(set));
    const bool works = some_order_works(set);
    check_assignment(ask(set, Margin::none, Assign::priorities, seed).result, works);
    possible += works ? 1 : 0;
  }
  CHECK(possible * 5 > 400 / sample_divisor);
}

TEST_CASE("A partition is found exactly when one works, and on the fewest processors", "[questions]") {
  for (int seed = 0; seed < 400 / sample_divisor; ++seed) {
    TaskSet set = draw_for_design(seed, {"edf", "dm", "fp", "np-edf", "np-fp", "llf"});
    if (seed % 3 == 0) set.tasks[1 % set.tasks.size()].cpus = {set.processors - 1};
    INFO(seed << ": " << to_file_text(set));
    const Result result = ask(set, Margin::none, Assign::cpus, seed).result;
    check_assignment(result, some_partition_works(set));
    if (seed % 3 == 0) {
      REQUIRE(result.assigned->tasks[1 % set.tasks.size()].cpus[0] == set.processors - 1);
      continue;
    }
    set.processors = 0;
    const Findings fewest = ask(set, Margin::none, Assign::cpus, seed);
    if (fewest.result.witness) continue;
    check_assignment(fewest.result, true);
    set.processors = fewest.processors - 1;
    REQUIRE((set.processors == 0 || !some_partition_works(set)));
  }
}

TEST_CASE("A partition leaves room on every processor", "[questions]") {
  const TaskSet set = ask(make_set("edf", 2, {{4, 10, 10}, {3, 10, 10}, {2, 10, 10}, {1, 10, 10}}),
                          Margin::none, Assign::cpus)
                          .result.assigned.value();
  CHECK(set.tasks[0].cpus == set.tasks[3].cpus);
  CHECK(set.tasks[0].cpus != set.tasks[1].cpus);
  CHECK(set.tasks[1].cpus == set.tasks[2].cpus);
}

}  // namespace schedcheck::test
