#include "support/differential.hpp"

#include "analysis/bounds/density.hpp"
#include "analysis/bounds/one_processor.hpp"
#include "analysis/bounds/response_bound.hpp"
#include "analysis/hunts/local_search.hpp"
#include "analysis/witness.hpp"
#include "search/backward/backward_search.hpp"
#include "search/forward_search.hpp"
#include "text/strings.hpp"

namespace schedcheck::test {
namespace {

using Names = std::vector<std::string>;

class Disagreement : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Comparer {
 public:
  Comparer(const TaskSet& set, const std::string& reference)
      : set_(set),
        problem_(set),
        exhaustive_(reference == "bf"),
        truth_(analyse_with(reference, set, true)) {}

  [[nodiscard]] Verdict truth() const { return truth_.verdict; }

  void run() {
    check_result("the reference", truth_, true);
    if (exhaustive_) check("acbf", {}, true);
    check("auto", {}, true);
    check("auto", {"trivial", "density", "one-processor", "synchronous", "trim"}, false);
    check("auto", {"backward", "beam", "forward", "local-search"}, false);
    if (!why_outside_antichain_searches(problem_)) check_antichain_searches();
    check_closed_forms();
    const auto fits = [](const Task& task) { return task.wcet <= std::min(task.deadline, task.period); };
    if (std::all_of(set_.tasks.begin(), set_.tasks.end(), fits)) check_one_sided_engines();
  }

 private:
  [[nodiscard]] bool schedulable() const { return truth_.verdict == Verdict::schedulable; }

  static void require(bool holds, const std::string& who, const std::string& what) {
    if (!holds) throw Disagreement(who + ": " + what);
  }

  void check_result(const std::string& who, const Result& result, bool response_times) const {
    require(result.verdict == truth_.verdict && result.reason.empty(), who, "wrong verdict " + result.reason);
    require(result.witness.has_value() != schedulable(), who, "witness missing or out of place");
    if (result.witness) require(!find_flaw(set_, *result.witness), who, "the witness does not replay");
    if (response_times) require(result.response_times == truth_.response_times, who, "wrong response times");
  }

  void check(const std::string& algorithm, const Names& without, bool response_times) const {
    const Options options{
        .algorithm = algorithm, .threads = 1, .response_times = response_times, .without = without};
    check_result(algorithm + " without [" + join(without, ",") + "]", analyse(set_, options), response_times);
  }

  // Response times ask the engines the closest question there is about every task.
  void check_antichain_searches() const {
    check("forward", {}, exhaustive_);
    check("backward", {"synchronous"}, true);
    check("backward", {"progress", "avx512"}, exhaustive_);
    for (const char* rule :
         {"debt", "carry-in", "past-window", "busy-window", "lookahead", "settle", "late-release"}) {
      if (!exhaustive_ && std::string_view(rule) == "debt") continue;
      check("backward", {rule, "trim"}, false);
      if (exhaustive_) check("backward", {rule, "progress", "trim"}, false);
    }
    check("backward", {"tree", "avx512", "avx2", "trim"}, false);
    if (exhaustive_)
      check("backward", {"progress", "debt", "carry-in", "busy-window", "settle", "late-release"}, false);
  }

  void check_closed_forms() {
    if (problem_.guarantees().follows_safe_edf && problem_.size() > problem_.processors()) {
      require(!passes_density_test(problem_) || schedulable(), "density", "accepts a set that misses");
    }
    if (problem_.processors() > 1 || compare_utilisation(set_.tasks, 1) > 0) return;
    const auto verdict = test_one_processor(problem_, context_.budget);
    require(verdict && verdict->failing.has_value() != schedulable(), "one-processor", "wrong verdict");
  }

  void check_engine(const std::string& who, Engine& engine, const ProvedResponses& proved, Work work) {
    std::optional<Answer> answer;
    context_.budget.within(work, [&] { answer = engine.finish(); });
    require(!answer || answer->fails != schedulable(), who, "wrong verdict");
    if (answer && answer->fails) {
      require(confirm_witness(set_, problem_.in_file_terms(answer->releases), context_).has_value(), who,
              "the witness does not replay");
    }
    for (std::size_t task = 0; schedulable() && task < proved.size(); ++task) {
      require(proved[task].value_or(never) >= truth_.response_times[problem_.file_index[task]], who,
              "a bound is below the true response time");
    }
  }

  // These cannot always answer, but what they do say must be true.
  void check_one_sided_engines() {
    const ProvedResponses nothing(problem_.size());
    constexpr Work brief = 100 * microseconds_of_work;
    check_engine("synchronous", *make_periodic_hunt(problem_, {problem_.size()}, 100, context_.budget),
                 nothing, never);
    check_engine("local-search", *make_local_search(problem_, nothing, context_), nothing, brief);
    if (why_outside_antichain_searches(problem_)) return;
    for (const int milestones : {1, 6}) {
      ProvedResponses proved = nothing;
      check_engine(
          "response-bound",
          *make_response_bound(problem_, {milestones, false, 2 * (milestones - 1)}, proved, context_.budget),
          proved, never);
      // The profiles build on the response bound where both are used.
      const Progress progress(problem_, proved, context_);
      record_responses(problem_, progress, proved);
      check_engine("beam", *make_backward_beam(problem_, progress, proved, context_), proved, 100 * brief);
    }
  }

  const TaskSet& set_;
  Problem problem_;
  bool exhaustive_;
  Result truth_;
  Options options_{.threads = 1, .without = {"trim"}};
  Context context_{options_};
};

std::vector<TaskSet> smaller_sets(const TaskSet& set) {
  std::vector<TaskSet> smaller;
  for (std::size_t index = 0; index < set.tasks.size() && set.tasks.size() > 1; ++index) {
    std::vector<Task>& tasks = smaller.emplace_back(set).tasks;
    tasks.erase(tasks.begin() + static_cast<std::ptrdiff_t>(index));
  }
  if (set.processors > 1) --smaller.emplace_back(set).processors;
  for (std::size_t index = 0; index < set.tasks.size(); ++index) {
    for (const auto member : {&Task::wcet, &Task::deadline, &Task::period}) {
      if (set.tasks[index].*member > 1) --(smaller.emplace_back(set).tasks[index].*member);
    }
  }
  return smaller;
}

}  // namespace

Comparison compare_engines(const TaskSet& set, const std::string& reference) {
  Comparer comparer(set, reference);
  try {
    comparer.run();
    return {comparer.truth(), std::nullopt};
  } catch (const Disagreement& disagreement) {
    return {comparer.truth(), disagreement.what()};
  }
}

TaskSet shrink(TaskSet set, const std::function<bool(const TaskSet&)>& still_fails) {
  for (;;) {
    const std::vector<TaskSet> smaller = smaller_sets(set);
    const auto failing = std::find_if(smaller.begin(), smaller.end(), still_fails);
    if (failing == smaller.end()) return set;
    set = *failing;
  }
}

std::string describe_shrunk(const TaskSet& set, const std::string& reference) {
  const TaskSet small = shrink(
      set, [&](const TaskSet& each) { return compare_engines(each, reference).disagreement.has_value(); });
  return compare_engines(small, reference).disagreement.value_or("not repeatable") + "\n" +
         to_file_text(small);
}

}  // namespace schedcheck::test
