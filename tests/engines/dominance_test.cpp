#include "checkers/witness_check.hpp"
#include "engines/dominance/dominance_search.hpp"
#include "engines/dominance/dominance_tree.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_sets.hpp"

namespace schedcheck::test {

namespace {

template <class Lane>
void compare_tree_with_a_list(const std::vector<std::string>& without, int largest) {
  constexpr std::size_t lanes = 8;
  using Point = std::array<Lane, lanes>;
  const Options options;
  Budget budget(options);
  DominanceTree<Lane> tree(lanes, Shortcuts(without), budget);
  std::vector<Point> members;
  Random random(largest);
  int covered = 0;
  Work work = 0;
  for (int round = 0; round < 6000; ++round) {
    // Lanes in opposed pairs keep most points incomparable, so that the tree grows three levels deep.
    Point point{};
    for (std::size_t lane = 0; lane < lanes; lane += 2) {
      point[lane] = static_cast<Lane>(random.between(0, largest));
      point[lane + 1] =
          static_cast<Lane>(std::min<Ticks>(largest, largest - point[lane] + random.below(largest / 4)));
    }
    const bool inserted = tree.insert(point.data(), static_cast<RowId>(members.size()), Reach::nearby, work);
    if (inserted) members.push_back(point);
    if (round % 40 != 0) continue;
    for (Lane& lane : point) lane = static_cast<Lane>(std::min(largest, lane + random.below(largest / 8)));
    const auto self = static_cast<RowId>(members.size() - (inserted ? 1 : 0));
    const bool expected = std::any_of(members.begin(), members.begin() + self, [&](const Point& member) {
      return std::equal(member.begin(), member.end(), point.begin(), std::less_equal());
    });
    REQUIRE(tree.covers(
                point.data(), [&](RowId member) { return member != self; }, work) == expected);
    covered += expected ? 1 : 0;
  }
  std::size_t visited = 0;
  tree.for_each_member([&](RowId /*member*/) { ++visited; });
  CHECK(visited == members.size());
  CHECK(members.size() > 4096);
  CHECK((covered > 15 && covered < 135));
}

// Its one point has steps without end, and none is new.
class EndlessRules final : public Rules {
 public:
  [[nodiscard]] std::unique_ptr<Rules> for_another_thread() const override {
    return std::make_unique<EndlessRules>();
  }
  [[nodiscard]] std::size_t lanes() const override { return 1; }
  [[nodiscard]] Ticks largest_lane_value() const override { return 1; }
  [[nodiscard]] unsigned first_stage() const override { return 0; }
  void seed(unsigned /*stage*/, StepSink& sink) override { sink.take({&point_}); }
  void expand(const LaneValue* /*point*/, StepSink& sink) override {
    while (sink.take({&point_})) sink.meter.add(microseconds_of_work);
  }
  Run run_along(const Path& /*path*/) override { return {}; }
  void add_row(const LaneValue* /*point*/, proof::Table& /*table*/) override {}

 private:
  LaneValue point_ = 0;
};

}  // namespace

TEST_CASE("One vast step ends with the work that was allowed, and then proves nothing", "[engines]") {
  const Options options{.time_limit_seconds = 60};
  Context context(options);
  bool is_closed = false;
  const std::unique_ptr<Engine> search = make_dominance_search(
      std::make_unique<EndlessRules>(), [&](const proof::Table& /*points*/) { is_closed = true; }, context);
  CHECK_FALSE(context.budget.within(milliseconds_of_work, [&] { search->finish(); }));
  search->advance();
  CHECK(search->exhausted());
  CHECK_FALSE(is_closed);
}

TEST_CASE("The dominance tree agrees with a plain list under every instruction set", "[engines]") {
  for (const std::vector<std::string>& without :
       {std::vector<std::string>{}, {"avx512"}, {"avx512", "avx2"}}) {
    compare_tree_with_a_list<std::uint8_t>(without, 254);
    compare_tree_with_a_list<std::uint16_t>(without, 65534);
  }
}

TEST_CASE("Lanes widen for parameters past a byte", "[engines]") {
  Random random(4);
  for (int round = 0; round < 160 / sample_divisor; ++round) {
    TaskSet set = draw_set(random, {.scheduler = round % 2 == 0 ? "edf" : "fp", .late_deadlines = false});
    set.tasks[random.below(set.tasks.size())].period = round % 8 == 0 ? 60'000 : random.between(248, 262);
    INFO(to_file_text(set));
    const Result expected = analyse_with("acbf", set, true);
    for (const char* algorithm : {"forward", "backward"}) {
      const Result actual = analyse(
          set, {.algorithm = algorithm, .threads = 1, .response_times = true, .without = {"progress"}});
      REQUIRE(actual.verdict == expected.verdict);
      REQUIRE(actual.response_times == expected.response_times);
    }
  }
}

TEST_CASE("The backward search says what it cannot take", "[engines]") {
  CHECK_THROWS_WITH(analyse_with("backward", make_set("llf", 1, {{1, 2, 2}})),
                    containing("preemptive EDF or fixed"));
  CHECK_THROWS_WITH(analyse_with("backward", make_set("edf", 1, {{1, 3, 2}})),
                    containing("within its period"));
  CHECK_THROWS_WITH(analyse_with("forward", make_set("edf", 1, {{1, 3, 70'000}})), containing("65534"));
}

TEST_CASE("Threads change neither the verdict nor the points expanded", "[threads]") {
  const std::vector<Case> hard = load_cases("hard");
  for (const auto& [algorithm, number] :
       {std::pair("backward", 62), {"backward", 14}, {"backward", 41}, {"forward", 2}}) {
    const Case& each = hard[number - 1];
    INFO(each.id);
    // When a search starts again with tighter tables depends on the rounds, and so on the threads.
    const std::vector<std::string> no_restart{"waste", "failure-past"};
    const Result alone = analyse(each.set, {.algorithm = algorithm, .threads = 1, .without = no_restart});
    for (const unsigned threads : {2U, 5U}) {
      const Result shared =
          analyse(each.set, {.algorithm = algorithm, .threads = threads, .without = no_restart});
      REQUIRE(shared.verdict == each.verdict());
      if (shared.witness) CHECK(!find_flaw(each.set, *shared.witness));
      if (!shared.witness) CHECK(shared.statistics.states_expanded == alone.statistics.states_expanded);
    }
  }
}

TEST_CASE("The hunts run on several threads, and stop there", "[threads]") {
  CHECK(analyse(load_cases("hard")[23].set, {.threads = 3}).verdict == Verdict::unschedulable);
  const Result stopped = analyse(load_cases("frontier")[14].set, {.time_limit_seconds = 1, .threads = 3});
  CHECK(stopped.reason == reason_time_limit);
  const Result full = analyse(load_cases("frontier")[14].set,
                              {.algorithm = "backward", .memory_limit_bytes = 4 << 20, .threads = 3});
  CHECK(full.reason == reason_memory_limit);
}

}  // namespace schedcheck::test
