// The dispatch rule and the automata, against an explorer that shares nothing with them.
#include "model/dispatch.hpp"

#include <set>

#include "checkers/witness_check.hpp"
#include "support/catch.hpp"
#include "support/naive_explorer.hpp"
#include "support/random_sets.hpp"

namespace schedcheck::test {

TEST_CASE("bf agrees with the naive explorer under every scheduler", "[model]") {
  constexpr std::size_t most_states = 3000;
  Random random(21);
  for (const Scheduler& scheduler : schedulers()) {
    std::array<int, 2> compared{};
    for (int round = 0; round < 240; ++round) {
      TaskSet set = draw_set(random, {.scheduler = std::string(scheduler.name), .systems = round % 3 > 0});
      for (std::size_t task = set.tasks.size(); round % 5 == 0 && set.priorities.empty() && task-- > 0;)
        set.order.push_back(task);
      const std::optional<NaiveAnswer> naive = explore_naively(set, most_states);
      if (!naive) continue;
      INFO(to_file_text(set));
      const Result result = analyse_with("bf", set, !naive->can_miss);
      REQUIRE(result.witness.has_value() == naive->can_miss);
      REQUIRE(result.response_times == naive->response_times);
      if (result.witness) REQUIRE(!find_flaw(set, *result.witness));
      ++compared.at(naive->can_miss ? 1 : 0);
    }
    CHECK(std::ranges::min(compared) > 40);
  }
}

TEST_CASE("Free ties give each choice of who runs once, and fixed ones only the first", "[model]") {
  TaskSet set = make_set("edf", 2, {{1, 9, 9}, {1, 5, 9}, {1, 5, 9}, {1, 5, 9}, {1, 2, 9}});
  const auto choices = [&] {
    std::vector<ReadyJob> jobs{{3, 0, 1}, {0, 0, 1}, {4, 0, 1}, {2, 0, 1}, {1, 0, 1}};
    std::multiset<unsigned> found;
    Dispatcher(set).for_each_dispatch(jobs, [&] {
      unsigned running = 0;
      for (const ReadyJob& job : jobs) running |= (job.runs ? 1U : 0U) << job.task;
      found.insert(running);
      return true;
    });
    return found;
  };
  CHECK(choices() == std::multiset<unsigned>{0b10010});
  set.ties = TieBreak::any;
  CHECK(choices() == std::multiset<unsigned>{0b10010, 0b10100, 0b11000});
}

}  // namespace schedcheck::test
