#include <set>

#include "checkers/witness_check.hpp"
#include "engines/paper/breadth_first.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_sets.hpp"

namespace schedcheck::test {

namespace {

using States = std::set<State>;
using Successors = std::set<std::pair<State, bool>>;  // with whether each fails

// The paper's definition, word for word.
bool idle_simulates(const State& first, const State& second) {
  return std::equal(first.begin(), first.end(), second.begin(), [](TaskState a, TaskState b) {
    return a.remaining == b.remaining &&
           (a.remaining == 0 ? a.next_arrival <= b.next_arrival : a.next_arrival == b.next_arrival);
  });
}

Successors successors(Automaton& automaton, const State& state) {
  Successors found;
  automaton.for_each_successor(state, [&](const State& next, bool fails) {
    found.emplace(next, fails);
    return true;
  });
  return found;
}

// R after each step. A search that may spend nothing pauses after each state.
template <class Store>
std::vector<States> steps_of(const TaskSet& set) {
  const Options options;
  Budget budget(options);
  const Problem problem(set);
  BreadthFirst<Store> search(problem, budget, OnFailure::finish_the_step);
  std::vector<States> steps;
  for (Failures failures = Failures::not_known_yet; failures == Failures::not_known_yet;) {
    failures = search.search(0);
    if (search.steps() == steps.size()) continue;
    steps.emplace_back();
    search.for_each_reached(
        [&](const Word* state) { steps.back().insert(search.space().layout().unpack(state)); });
  }
  return steps;
}

States maximal(const States& states) {
  States kept = states;
  std::erase_if(kept, [&](const State& weaker) {
    return std::any_of(states.begin(), states.end(),
                       [&](const State& other) { return other != weaker && idle_simulates(other, weaker); });
  });
  return kept;
}

std::vector<TaskSet> tiny_sets(std::uint64_t seed, std::size_t count) {
  Random random(seed);
  std::vector<TaskSet> sets;
  while (sets.size() < count) {
    TaskSet set = draw_set(random);
    if (analyse_with("bf", set).statistics.states_stored <= 120) sets.push_back(std::move(set));
  }
  return sets;
}

}  // namespace

TEST_CASE("The paper's two-task example", "[engines]") {
  const TaskSet set = make_set("edf", 2, {{1, 2, 2}, {2, 3, 3}});
  const State start{{0, 0}, {0, 0}};
  const State second_running{{0, 0}, {2, 1}};
  CHECK(
      steps_of<ExactStore>(set).back() ==
      States{start, second_running, {{1, 0}, {0, 0}}, {{1, 0}, {2, 1}}, {{0, 0}, {1, 0}}, {{1, 0}, {1, 0}}});
  CHECK(steps_of<IdleAntichainStore>(set).back() == States{start, second_running});
  CHECK(idle_simulates(second_running, {{1, 0}, {2, 1}}));
  CHECK(idle_simulates(start, {{1, 0}, {1, 0}}));
  CHECK(!idle_simulates({{1, 0}, {2, 1}}, second_running));
  CHECK(!idle_simulates(start, second_running));
}

TEST_CASE("The paper's lemma: the antichain is the maximal reachable states, step by step", "[engines]") {
  for (const TaskSet& set : tiny_sets(2, 120 / sample_divisor)) {
    INFO(to_file_text(set));
    const std::vector<States> reachable = steps_of<ExactStore>(set);
    const std::vector<States> antichains = steps_of<IdleAntichainStore>(set);
    REQUIRE(antichains.size() <= reachable.size());
    for (std::size_t step = 0; step < reachable.size(); ++step) {
      REQUIRE((maximal(reachable[step]) == antichains[std::min(step, antichains.size() - 1)]));
    }
  }
}

TEST_CASE("The paper's theorem: the idle-tasks order is a simulation", "[engines]") {
  int pairs = 0;
  for (const TaskSet& set : tiny_sets(3, 120 / sample_divisor)) {
    INFO(to_file_text(set));
    const std::vector<States> steps = steps_of<ExactStore>(set);
    if (steps.size() < 2) continue;
    const States& states = steps[steps.size() - 2];  // the last step may hold failures, which have no moves
    const Problem problem(set);
    Trace trace(problem.size());
    Automaton automaton(problem, trace);
    const StateLayout layout(problem);
    IdleSimulation order(problem, layout);
    for (const State& stronger : states) {
      const auto answers = successors(automaton, stronger);
      for (const State& weaker : states) {
        order.look_at(layout.pack(weaker).data());
        if (order.simulates(layout.pack(stronger).data(), layout.pack(weaker).data()) !=
            idle_simulates(stronger, weaker))
          FAIL("the packed order is not the paper's");
        if (stronger == weaker || !idle_simulates(stronger, weaker)) continue;
        ++pairs;
        for (const auto& move : successors(automaton, weaker)) {
          REQUIRE(std::any_of(answers.begin(), answers.end(), [&](const auto& answer) {
            return idle_simulates(answer.first, move.first) && answer.second == move.second;
          }));
        }
      }
    }
  }
  CHECK(pairs > 100);
}

TEST_CASE("The packed automaton has the successors and the response times of the general one", "[engines]") {
  constexpr std::size_t most_states = 150;
  Random random(23);
  for (int round = 0; round < 400 / sample_divisor; ++round) {
    TaskSet set =
        draw_set(random, {.scheduler = std::string(schedulers()[round % schedulers().size()].name)});
    if (round % 10 == 0)
      set.tasks[0].deadline = set.tasks[0].period = max_ticks;  // for states of several words
    INFO(to_file_text(set));
    Problem problem(set);
    if (round % 4 == 0) problem.allowed.back() += random.between(1 - problem.allowed.back(), 3);
    const StateLayout layout(problem);
    Trace general_trace(problem.size());
    Trace packed_trace(problem.size());
    Automaton general(problem, general_trace);
    PackedAutomaton packed(problem, layout, packed_trace);
    std::vector<State> states{Automaton::initial_state(problem)};
    for (std::size_t step = 0; step < most_states; ++step) {
      const State state = states[random.between(std::ssize(states) / 2, std::ssize(states) - 1)];
      Successors found;
      auto note = [&](const Word* next, bool fails) {
        if (found.emplace(layout.unpack(next), fails).second && !fails) states.push_back(layout.unpack(next));
        return true;
      };
      packed.for_each_successor(layout.pack(state).data(), note);
      if (found != successors(general, state)) FAIL("they differ after " << step << " states");
    }
    CHECK(packed_trace.longest_responses == general_trace.longest_responses);
  }
}

TEST_CASE("Jobs finish early under the schedulers where that can matter", "[engines]") {
  CHECK(analyse_with("bf", make_set("edf", 1, {{3, 3, 3}})).statistics.states_stored == 3);
  for (const char* scheduler : {"llf", "edzl", "np-edf", "np-dm", "np-fp"}) {
    const Problem problem(make_set(scheduler, 1, {{3, 3, 3}}));
    CHECK(analyse_with("bf", problem.set).statistics.states_stored == 5);
    SearchSpace space(problem);
    const std::vector path{space.start(), space.layout().pack({{2, 2}}), space.layout().pack({{1, 0}})};
    CHECK(space.run_along(path).releases.at(0).execution == 2);
  }
}

TEST_CASE("bf and acbf give the labelled state counts and depths", "[engines]") {
  for (const Case& each : load_cases("small", sample_divisor)) {
    for (const std::string algorithm : {"bf", "acbf"}) {
      INFO(each.id << " " << algorithm);
      const Result result = analyse_with(algorithm, each.set);
      REQUIRE(result.verdict == each.verdict());
      if (result.witness) {
        REQUIRE(result.statistics.depth == each.number("depth"));
        REQUIRE(!find_flaw(each.set, *result.witness));
      } else {
        REQUIRE(result.statistics.states_stored == each.number(algorithm + "_states"));
      }
    }
  }
}

TEST_CASE("The counts hold for millions of states", "[engines]") {
  const std::vector<Case> cases = load_cases("large");
  for (const Case& each : cases)
    CHECK(analyse_with("acbf", each.set).statistics.states_stored == each.number("acbf_states"));
  if (sample_divisor == 1)
    CHECK(analyse_with("bf", cases[0].set).statistics.states_stored == cases[0].number("bf_states"));
}

TEST_CASE("States wider than a word behave the same", "[engines]") {
  // Deadlines far past the periods widen the fields, and change nothing under fixed priority.
  const TaskSet narrow = make_set("fp", 2, {{1, 3, 3}, {2, 5, 5}, {2, 6, 6}, {1, 7, 7}});
  TaskSet wide = narrow;
  for (Task& task : wide.tasks) task.deadline = max_ticks;
  REQUIRE(StateLayout(Problem(narrow)).words() == 1);
  REQUIRE(StateLayout(Problem(wide)).words() == 4);
  for (const char* algorithm : {"bf", "acbf"}) {
    const Result expected = analyse_with(algorithm, narrow, true);
    const Result actual = analyse_with(algorithm, wide, true);
    REQUIRE(expected.verdict == Verdict::schedulable);
    CHECK(actual.statistics.states_stored == expected.statistics.states_stored);
    CHECK(actual.response_times == expected.response_times);
  }
}

}  // namespace schedcheck::test
