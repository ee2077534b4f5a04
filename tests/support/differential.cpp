#include "support/differential.hpp"

#include "checkers/witness_check.hpp"
#include "engines/backward/backward_search.hpp"
#include "engines/bounds/density.hpp"
#include "engines/bounds/one_processor.hpp"
#include "engines/forward_search.hpp"
#include "engines/free_time/response_bound.hpp"
#include "engines/hunts/hunts.hpp"
#include "questions/responses/response_times.hpp"
#include "support/plain_runs.hpp"
#include "support/proofs.hpp"
#include "support/question_checks.hpp"
#include "support/tunings.hpp"
#include "text/strings.hpp"
#include "verdict/witness.hpp"

namespace schedcheck::test {
namespace {

using Names = std::vector<std::string>;

constexpr std::size_t most_finer_states = 5'000;
constexpr std::uint64_t any_tick_turns = 6;
constexpr Work brief = 100 * microseconds_of_work;

class Disagreement : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Comparer {
 public:
  Comparer(const TaskSet& set, const std::string& reference)
      : set_(set),
        problem_(set),
        exhaustive_(reference == "bf"),
        truth_(analyse_with(reference, set)),
        facts_(problem_, most_finer_states) {}

  [[nodiscard]] Verdict truth() const { return truth_.verdict; }

  void run() {
    if (schedulable()) truth_ = analyse_with(exhaustive_ ? "bf" : "acbf", set_, true);
    check_result("the reference", truth_, true);
    if (exhaustive_) check("acbf", {}, true);
    const Names instant_answers{"trivial", "density", "one-processor", "synchronous", "trim"};
    check("auto", {}, true);
    check("auto", instant_answers, false);
    check("auto", {"backward", "beam", "local-search"}, false);
    check("auto", {"trim"}, true, impatient_tuning());
    Names no_hunts = instant_answers;
    no_hunts.emplace_back("local-search");
    check("auto", no_hunts, false, large_number_tuning());
    if (forward_scope.covers(problem_)) check("forward", {}, exhaustive_);
    if (can_take("backward", set_)) check_backward_search();
    if (problem_.periodic()) {
      no_hunts.insert(no_hunts.end(), {"repeating-run", "response-bound"});
      check("auto", no_hunts, true, impatient_tuning());
    }
    if (exhaustive_) {
      const auto objection = take_turns(question_checks)({set_, problem_, truth_, facts_});
      require(!objection, "a further question", objection.value_or(""));
    }
    if (schedulable()) check_proofs(no_hunts);
    check_closed_forms();
    check_hunts();
    if (response_bound_scope.covers(problem_)) check_bounds();
  }

 private:
  [[nodiscard]] bool schedulable() const { return truth_.verdict == Verdict::schedulable; }

  // One of them, the same each time for the same set.
  template <class List>
  [[nodiscard]] const typename List::value_type& take_turns(const List& list) const {
    return list.at(scramble(truth_.statistics.states_stored) % list.size());
  }

  [[nodiscard]] bool has_turn(std::uint64_t one_in) const {
    return scramble(~truth_.statistics.states_stored) % one_in == 0;
  }

  static void require(bool holds, const std::string& who, const std::string& what) {
    if (!holds) throw Disagreement(who + ": " + what);
  }

  void check_result(const std::string& who, const Result& result, bool response_times) {
    require(result.verdict == truth_.verdict && result.reason.empty(), who, "wrong verdict " + result.reason);
    require(result.witness.has_value() != schedulable(), who, "witness missing or out of place");
    if (result.witness) require(!find_flaw(set_, *result.witness), who, "the witness does not replay");
    if (response_times) require(result.response_times == truth_.response_times, who, "wrong response times");
    require(!result.holds_at_finer_ticks || !facts_.misses_at_a_finer_tick(), who,
            "it misses at a finer tick");
    require(!result.holds_for_any_ties || !facts_.misses_with_other_ties(), who, "it misses with other ties");
  }

  void check_facts(const std::string& who, const Ledger& ledger) {
    const std::optional<std::string> refuted = facts_.refute(ledger);
    require(!refuted, who, refuted.value_or(""));
    require(!ledger.complete() || schedulable(), who, "it proves a set that misses");
  }

  void check(const std::string& algorithm, const Names& without, bool response_times,
             const Tuning& tuning = {}) {
    const Options options{.threads = 1, .without = without};
    const std::string who = algorithm + " without [" + join(without, ",") + "]" +
                            (tuning.small_period == 0 ? " as if large" : "");
    Context context(options, tuning);
    Decision decision = decide(set_, algorithm, context);
    check_facts(who, decision.ledger);
    if (response_times && !decision.result.witness) add_response_times({set_}, algorithm, decision, context);
    check_result(who, decision.result, response_times);
  }

  // Response times ask the engines the closest question there is about every task.
  void check_backward_search() {
    check("backward", {"synchronous"}, true);
    check("backward", {"synchronous"}, true, large_number_tuning());
    check("backward", {"progress", "past-window", "trim"}, false, large_number_tuning());
    check("backward", {"progress", "avx512"}, exhaustive_);
    for (const char* rule : {"debt", "carry-in", "past-window", "busy-window", "lookahead", "late-release"}) {
      if (!exhaustive_ && std::string_view(rule) == "debt") continue;
      check("backward", {rule, "trim"}, false);
      if (exhaustive_) check("backward", {rule, "progress", "trim"}, false);
    }
    check("backward", {"tree", "avx512", "avx2", "trim"}, false);
    if (exhaustive_)
      check("backward", {"progress", "debt", "carry-in", "busy-window", "late-release"}, false);
  }

  void check_proof(const TaskSet& set, const std::string& algorithm, const Names& without,
                   const Tuning& tuning = {}) {
    if (!can_take(algorithm, set)) return;
    const Findings findings =
        prove({set}, {.algorithm = algorithm, .threads = 1, .without = without}, tuning);
    if (set.any_tick && findings.result.verdict != Verdict::schedulable) return;
    const std::optional<std::string> flaw = flaw_in({set}, findings);
    require(!flaw, "the proof of " + algorithm + " without [" + join(without, ",") + "]", flaw.value_or(""));
  }

  void check_proofs(const Names& no_hunts) {
    check_proof(set_, "auto", {});
    check_proof(set_, "auto", no_hunts, large_number_tuning());
    check_proof(set_, "backward", {}, large_number_tuning());
    const Names rules{"progress",  "carry-in", "past-window",  "busy-window",
                      "lookahead", "waste",    "late-release", "failure-past"};
    check_proof(set_, "backward", {take_turns(rules), "progress"}, large_number_tuning());
    if (!exhaustive_) return;
    if (backward_scope.covers(problem_))
      check_proof(set_, "auto", {"density", "one-processor", "response-bound", "progress"},
                  eager_beam_tuning());
    check_proof(set_, take_turns(Names{"bf", "acbf", "forward", "acbf"}), {});
    TaskSet at_any_tick = set_;
    at_any_tick.any_tick = true;
    Tuning no_finer_hunts;  // they can only find misses, which check_any_tick() replays
    no_finer_hunts.parts_of_a_tick.fill(never);
    if (has_turn(any_tick_turns)) check_proof(at_any_tick, "auto", {}, no_finer_hunts);
  }

  void check_closed_forms() {
    if (density_scope.covers(problem_) && problem_.size() > problem_.processors()) {
      require(!passes_density_test(problem_) || schedulable(), "density", "accepts a set that misses");
    }
    if (problem_.processors() > 1 || !one_processor_scope.covers(problem_) ||
        compare_utilisation(set_.tasks, 1) > 0)
      return;
    const auto verdict = test_one_processor(problem_, context_.budget);
    require(verdict && verdict->failing.has_value() != schedulable(), "one-processor", "wrong verdict");
  }

  // An engine that cannot always answer must still be right in what it does say.
  void check_engine(const std::string& who, Engine& engine, const Ledger& ledger, Work work) {
    std::optional<Failure> failure;
    context_.budget.within(work, [&] { failure = engine.finish(); });
    require(!failure || confirm_witness(set_, problem_.in_file_terms(*failure), context_), who,
            "the witness does not replay");
    check_facts(who, ledger);
  }

  void check_hunts() {
    const Ledger nothing(problem_);
    check_engine("synchronous", *make_periodic_hunt(problem_, {problem_.size()}, 100, context_.budget),
                 nothing, never);
    if (problem_.periodic())
      return check_engine("varied-runs", *make_varied_runs(problem_, context_), nothing, brief);
    check_engine("local-search", *make_local_search(problem_, nothing, context_), nothing, brief);
  }

  void check_bound(BoundEffort effort, const Names& without, const Tuning& tuning, Ledger& ledger) {
    const Options options{.threads = 1, .without = without};
    Context context(options, tuning);
    for (const bool on_tick : {false, true}) {
      effort.on_tick = on_tick;
      make_response_bound(problem_, effort, BoundGoal::every_task, ledger, context)->finish();
    }
    check_facts("response-bound without [" + join(without, ",") + "]", ledger);
  }

  // With whole ticks an inequality that is out by one shows. The efforts take turns, and so do the rules at
  // running alone.
  void check_bounds() {
    const auto& efforts = context_.tuning.bound_efforts;
    const Names rules{"waste",     "past-window",   "idle-time",   "joint-wait",
                      "set-aside", "carrier-cases", "zero-laxity", "busy-window"};
    const std::string& rule = take_turns(rules);
    Names others = rules;
    std::erase(others, rule);
    if (rule == "joint-wait" || rule == "set-aside") std::erase(others, "idle-time");
    Ledger ledger(problem_);
    check_bound(efforts.at(context_.tuning.effort_on_tick), others, large_number_tuning(), ledger);
    check_bound(take_turns(efforts), {}, large_number_tuning(), ledger);
    check_bound(take_turns(efforts), {}, {}, ledger);
    if (!backward_scope.covers(problem_)) return;
    // The profiles build on the response bound where both are used.
    Ledger for_the_beam = ledger;
    check_engine("beam", *make_backward_search(problem_, for_the_beam, context_, 1), for_the_beam,
                 100 * brief);
    check_engine("backward", *make_backward_search(problem_, ledger, context_), ledger, 100 * brief);
  }

  const TaskSet& set_;
  Problem problem_;
  bool exhaustive_;
  Result truth_;
  FactChecker facts_;
  Options options_{.threads = 1, .without = {"trim"}};
  Context context_{options_};
};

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

}  // namespace schedcheck::test
