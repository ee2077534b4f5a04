#include <cmath>
#include <numeric>
#include <set>

#include "generate/protocols.hpp"
#include "support/catch.hpp"

namespace schedcheck::test {

namespace {

template <class Protocol>
std::vector<std::vector<Task>> generated(const Protocol& protocol, std::uint64_t count) {
  Random random(1);
  std::vector<std::vector<Task>> sets;
  generate(protocol, count, random, [&](const std::vector<Task>& tasks) { sets.push_back(tasks); });
  return sets;
}

}  // namespace

TEST_CASE("The portable logarithm and exponential are accurate", "[generate]") {
  for (const double x : {1e-15, 0.001, 0.5, 0.999, 1.0, 2.0, 12345.678, 1e15}) {
    CHECK(std::abs(portable_log(x) - std::log(x)) < 1e-13);
    CHECK(std::abs(portable_exp(std::log(x)) / x - 1) < 1e-13);
  }
}

TEST_CASE("The paper's protocol keeps all its discard rules", "[generate]") {
  std::set<std::multiset<std::array<Ticks, 3>>> distinct;
  for (const std::vector<Task>& tasks : generated(PaperProtocol{2, 6}, 3000)) {
    std::multiset<std::array<Ticks, 3>> unordered;
    Ticks common = 0;
    for (const Task& task : tasks) {
      REQUIRE(
          (1 <= task.wcet && task.wcet <= task.deadline && task.deadline <= task.period && task.period <= 6));
      unordered.insert({task.wcet, task.deadline, task.period});
      common = std::gcd(std::gcd(common, task.wcet), std::gcd(task.deadline, task.period));
    }
    REQUIRE((tasks.size() > 2 && common == 1 && compare_utilisation(tasks, 2) <= 0));
    distinct.insert(unordered);
  }
  CHECK(distinct.size() == 3000);
}

TEST_CASE("UUniFast shares the utilisation evenly, over log-uniform periods", "[generate]") {
  double first_share = 0;
  double last_share = 0;
  int short_periods = 0;
  for (const std::vector<Task>& tasks :
       generated(UUniFastProtocol{5, 2.5, 10'000, 1'000'000, Deadlines::implicit}, 2000)) {
    REQUIRE(std::abs(approximate_utilisation(tasks) - 2.5) < 0.001);
    first_share += approximate_utilisation({tasks.front()}) / 2000;
    last_share += approximate_utilisation({tasks.back()}) / 2000;
    short_periods += tasks[0].period < 100'000 ? 1 : 0;
  }
  CHECK(std::abs(first_share - 0.5) < 0.03);
  CHECK(std::abs(last_share - 0.5) < 0.03);
  CHECK(std::abs(short_periods - 1000) < 80);
}

TEST_CASE("Each kind of deadline covers its range", "[generate]") {
  const auto orders = [](Deadlines kind) {
    std::set<int> seen;
    for (const std::vector<Task>& tasks : generated(UUniFastProtocol{3, 1, 5, 20, kind}, 200)) {
      REQUIRE(tasks[0].deadline >= tasks[0].wcet);
      seen.insert(static_cast<int>(std::clamp<Ticks>(tasks[0].deadline - tasks[0].period, -1, 1)));
    }
    return seen;
  };
  CHECK(orders(Deadlines::implicit) == std::set{0});
  CHECK(orders(Deadlines::constrained) == std::set{-1, 0});
  CHECK(orders(Deadlines::arbitrary) == std::set{-1, 0, 1});
}

TEST_CASE("An impossible request ends", "[generate]") {
  CHECK_THROWS_WITH(generated(PaperProtocol{2, 2}, 1000), containing("distinct sets were found"));
  CHECK_THROWS_WITH(generated(UUniFastProtocol{3, 3.5, 5, 20, Deadlines::implicit}, 1),
                    containing("no way was found"));
  CHECK_THROWS_WITH(generated(UUniFastProtocol{30, 29.9, 5, 20, Deadlines::implicit}, 1),
                    containing("no way was found"));
}

}  // namespace schedcheck::test
