#include "questions/state_graph.hpp"
#include "report/charts.hpp"
#include "report/csv_result.hpp"
#include "report/dot_graph.hpp"
#include "report/text_result.hpp"
#include "support/cases.hpp"
#include "support/catch.hpp"
#include "support/random_sets.hpp"

namespace schedcheck::test {

namespace {

Timeline small_miss(const std::string& first_name = "t0") {
  TaskSet set = make_set("edf", 2, {{1, 1, 2}, {1, 1, 3}, {5, 6, 6}});
  set.tasks[0].name = first_name;
  return {{set}, 2, {{{0, 0, 1}, {1, 0, 1}, {2, 0, 5}, {0, 3, 1}, {1, 3, 1}}, {2, 0, 6}}};
}

std::string dot_of(const TaskSet& set, std::size_t most_nodes = 1000) {
  const Options options;
  Budget budget(options);
  const std::optional<StateGraph> graph = build_state_graph(set, most_nodes, budget);
  return graph ? dot_graph({*graph}, {set}) : "too large";
}

constexpr const char* awkward_name = "<a>&\"\\N\x1b[2J";

}  // namespace

TEST_CASE("The chart and its sentence tell what happened", "[report]") {
  CHECK(terminal_chart(small_miss(), {}) ==
        "    0   1   2   3   4   5   6\n"
        "t0  R###.   .   R###.   .\n"
        "t1  R###.   .   R###.   .\n"
        "t2  r---########----########X\n"
        "Rr release, # running, - waiting, X missed deadline\n");
  CHECK_THAT(terminal_chart(small_miss(), {.unicode = true}), containing("▷░░░████████░░░░████████✗"));
  CHECK(
      small_miss().explanation() ==
      R"(The job of "t2" released at 0 needs 5 by 6, but is kept waiting for 2 by "t0" and "t1", and falls 1 short.)");
  const Timeline backlog({make_set("edf", 1, {{3, 3, 2}})}, 1, {{{0, 0, 3}, {0, 2, 3}}, {0, 2, 5}});
  CHECK_THAT(backlog.explanation(), containing("for 1 by its own earlier jobs"));
}

TEST_CASE("Charts fit the terminal, however long the witness", "[report]") {
  for (const Case& each : load_cases("microseconds", 3)) {
    if (!each.verdict()) continue;
    const Timeline timeline({each.set}, each.set.processors, analyse_with("auto", each.set).witness.value());
    for (const std::size_t width : {30, 80, 200}) {
      const std::string chart = terminal_chart(timeline, {.unicode = true, .width = width});
      REQUIRE_THAT(chart, containing("✗\n"));
      for (const std::string& line : lines_of(chart)) REQUIRE(display_width(line) <= width);
    }
  }
  const Timeline late({make_set("edf", 1, {{1001, 2000, 1000}})}, 1,
                      analyse_with("auto", make_set("edf", 1, {{1001, 2000, 1000}})).witness.value());
  CHECK_THAT(terminal_chart(late, {.width = 200}), containing("time before 996000 is cut"));
  CHECK(svg_chart(late, "").size() < 20'000);
}

TEST_CASE("Names stay text everywhere", "[report]") {
  CHECK_THAT(terminal_chart(small_miss(awkward_name), {}), containing("\\x1b[2J") && !containing("\x1b"));
  CHECK_THAT(svg_chart(small_miss(awkward_name), ""),
             containing("&lt;a&gt;&amp;&quot;\\N\\x1b[2J</text>") && !containing("<a>"));
  TaskSet set = make_set("edf", 1, {{1, 2, 2}});
  set.tasks[0].name = awkward_name;
  CHECK_THAT(dot_of(set), containing(R"({<a>&amp;\"\\N\\x1b[2J})"));
  CHECK(json::write("\x1b\x7f\xc2\x9b\xff\"") == R"("\u001b\u007f\u009b�\"")");
  CHECK_THAT(csv_line(json::Value::object().add("index", 0).add("id", "=SUM(1,\"2\")\n"), all_csv_columns()),
             containing(R"(0,,"'=SUM(1,""2"")\x0a",)"));
}

TEST_CASE("A search with a time limit is not said to have no end", "[report]") {
  Status status;
  status.beyond_search = true;
  CHECK_THAT(waiting_advice(status, false), containing("never"));
  CHECK_THAT(waiting_advice(status, true), !containing("never"));
}

TEST_CASE("The graph is the paper's figure", "[report]") {
  const TaskSet set = make_set("edf", 2, {{1, 2, 2}, {2, 3, 3}});
  const std::string dot = dot_of(set);
  CHECK_THAT(dot, containing(R"(s0 [label="[00,00]", penwidth)") && containing(R"([label="[00,21]"];)") &&
                      containing(R"([label="[21,32]"];)") &&
                      containing(R"([label="{t0, t1}", style=dashed])") &&
                      containing(R"(s0 -> s0 [label="Run"])") && !containing("doubleoctagon"));
  for (const std::string grey : {"[10,21]", "[10,10]", "[10,00]", "[00,10]"}) {
    CHECK_THAT(dot, containing(grey + R"(", style="rounded,filled", fillcolor=grey)"));
  }
  CHECK(dot_of(set, 12) == dot);
  CHECK(dot_of(set, 11) == "too large");
  CHECK_THAT(dot_of(make_set("edf", 1, {{1, 1, 2}, {1, 1, 12}})),
             containing(R"([1:0,11:1]", style=solid, shape=doubleoctagon)"));
}

}  // namespace schedcheck::test
