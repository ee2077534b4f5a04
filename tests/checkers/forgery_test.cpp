// Whatever the proof checker accepts must be true, wherever the proof came from.
#include "engines/backward/progress.hpp"
#include "engines/paper_search.hpp"
#include "support/catch.hpp"
#include "support/plain_runs.hpp"
#include "support/proofs.hpp"
#include "support/random_sets.hpp"
#include "support/tunings.hpp"
#include "verdict/decide.hpp"

using namespace schedcheck;
using namespace schedcheck::test;

namespace {

constexpr std::size_t most_finer_states = 5'000;

std::vector<proof::Step> steps_about(const TaskSet& set, std::uint64_t turn) {
  std::vector<proof::Step> steps{proof::FewTasks{}, proof::Density{}, proof::RepeatingRun{},
                                 proof::ProcessorDemand{turn % 2 == 0}, proof::ResponseTime{turn % 2 == 0}};
  for (const std::string algorithm : {"auto", "backward", turn % 2 == 0 ? "acbf" : "forward"}) {
    if (!can_take(algorithm, set)) continue;
    Options options{
        .threads = 1,
        .without = {"trivial", "density", "one-processor", "synchronous", "local-search", "trim"}};
    if (turn % 3 == 0) options.without.emplace_back("progress");
    Context context(options, large_number_tuning());
    context.wants_proof = true;
    const Decision decision = decide(set, algorithm, context);
    const proof::Step* last = nullptr;
    for (const Fact& fact : decision.ledger.facts()) {
      if (std::exchange(last, fact.grounds.evidence.get()) != fact.grounds.evidence.get())
        steps.push_back(*last);
    }
  }
  return steps;
}

// The states of the runs in which no job finishes early, if none of those misses.
std::optional<proof::Step> states_at_wcets(Problem problem) {
  Scheduler careless = *problem.scheduler;
  careless.guarantees = {.job_order = JobOrder::by_task};
  problem.scheduler = &careless;
  const Options options;
  Budget budget(options);
  Ledger ledger(problem);
  if (PaperSearch<ExactStore>(problem, ledger, budget, OnFailure::stop_at_once, true).finish())
    return std::nullopt;
  return *ledger.facts()[0].grounds.evidence;
}

class Judge {
 public:
  explicit Judge(const TaskSet& set) : problem_(set), facts_(problem_, most_finer_states) {}

  [[nodiscard]] const Problem& problem() const { return problem_; }

  // Fails the test if the step is accepted, and what it shows is false.
  bool accepts(const proof::Step& step) {
    if (problem_.features().has(Feature::overlong_job)) return false;
    const proof::Responses none(problem_.size());
    proof::Shown shown;
    try {
      shown = std::visit([&](const auto& own) { return proof::check(own, {problem_, none, {}}); }, step);
    } catch (const proof::MissingRow& missing) {
      missing_row_ = missing.row;
      return false;
    } catch (const proof::Flaw&) {
      return false;
    }
    const Grounds grounds{proof::lemma_names.at(step.index()),
                          shown.runs.any_tick ? TimeModel::continuous : TimeModel::ticks,
                          assumption_for(problem_), shown.runs.any_ties ? TieBreak::any : TieBreak::file};
    Ledger ledger(problem_);
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      // A bound is rounded down to the tick, so at finer ones it says only that the task is safe.
      const std::optional<Ticks> response = shown.responses[task];
      if (!response) continue;
      ledger.record({task, grounds, problem_.allowed[task]});
      ledger.record({task, {grounds.prover, TimeModel::ticks, grounds.assumes}, response});
    }
    const std::optional<std::string> refuted = facts_.refute(ledger);
    if (refuted) FAIL(*refuted << "\n" << to_file_text(problem_.set));
    return true;
  }

  // Adds every row that the checker misses. If it overlooks a way to miss, the list closes when it should
  // not.
  bool accepts_once_grown(const proof::Step& step, proof::Table& list) {
    constexpr int most_rows = 120;
    for (int rows = 0; rows < most_rows; ++rows) {
      missing_row_.clear();
      if (accepts(step)) return true;
      if (missing_row_.empty()) break;
      list.add(missing_row_);
    }
    return false;
  }

 private:
  Problem problem_;
  FactChecker facts_;
  std::vector<Ticks> missing_row_;
};

void forge_steps(int first_seed, int sets) {
  std::array<int, proof::lemma_names.size()> accepted{};
  std::array<int, proof::lemma_names.size()> refused{};
  const auto tally = [&](const proof::Step& step, bool is_accepted) {
    ++(is_accepted ? accepted : refused).at(step.index());
    return is_accepted;
  };
  for (int seed = first_seed; seed < first_seed + sets; ++seed) {
    INFO("seed " << seed);
    Random random(7'000'000 + seed);
    const TaskSet set = draw_set(random, {.late_deadlines = seed % 4 == 0, .systems = seed % 3 == 1});
    Judge own(set);
    std::array others{Judge(harder(set, random)), Judge(harder(harder(set, random), random))};
    for (proof::Step& step : steps_about(set, seed / 3)) {
      for (Judge& other : others) tally(step, other.accepts(step));
      if (!own.accepts(step)) continue;
      // Each change that gets through is kept, so the step comes to claim all that the checker will allow.
      const int tries = step.index() < proof::Step(free_time::Proof{}).index() ? 1 : 40;
      for (int attempt = 0; attempt < tries; ++attempt) {
        proof::Step forged = spoilt(step, own.problem(), random);
        others[0].accepts(forged);
        if (tally(forged, own.accepts(forged))) step = std::move(forged);
      }
    }
  }
  for (std::size_t lemma = 0; lemma < accepted.size(); ++lemma) {
    INFO(proof::lemma_names.at(lemma));
    CHECK((accepted.at(lemma) > 0 && refused.at(lemma) > 0));
  }
}

}  // namespace

TEST_CASE("A step that is forged or moved to another set is refused, or true", "[proofs]") {
  forge_steps(0, 600);
}

TEST_CASE("So it is on further sets", "[thorough]") {
  if (sample_divisor == 1) forge_steps(600, 1800);
}

TEST_CASE("No list can be grown until it closes, for a task that can fail", "[thorough]") {
  int closed = 0;
  int closed_with_a_past = 0;
  for (int seed = 0; seed < 1600 / sample_divisor; ++seed) {
    INFO("seed " << seed);
    Random random(10'000'000 + seed);
    const TaskSet set =
        draw_set(random, {.scheduler = seed % 3 == 0 ? "dm" : "edf", .late_deadlines = false});
    if (!can_take("backward", set) || Problem(set).features().has(Feature::overlong_job)) continue;
    Judge judge(set);
    proof::Step states = proof::ClosedStates{.by_work = true};
    closed += judge.accepts_once_grown(states, std::get<proof::ClosedStates>(states).states) ? 1 : 0;
    const Options options{.threads = 1, .without = {"progress"}};
    Context context(options);
    context.wants_proof = true;
    Ledger ledger(judge.problem());
    const Progress progress(judge.problem(), ledger, context);
    proof::Step step = *progress.evidence();
    for (proof::TaskPast& past : std::get<proof::ClosedDemands>(step).tasks) {
      closed += judge.accepts_once_grown(step, past.demands.emplace()) ? 1 : 0;
      const auto victim = static_cast<int>(&past - std::get<proof::ClosedDemands>(step).tasks.data());
      if (const auto found = set.scheduler == "edf"
                                 ? FailurePast::find(judge.problem(), progress.bound(), victim, context)
                                 : nullptr) {
        past.idle_tables = found->idle_tables;
        closed_with_a_past += judge.accepts_once_grown(step, past.demands.emplace()) ? 1 : 0;
      }
      past.demands.reset();
      past.idle_tables.clear();
    }
  }
  CHECK(closed > 100);
  CHECK(closed_with_a_past > 100);
}

TEST_CASE("States that leave early completions out are refused where those miss", "[proofs]") {
  int anomalies = 0;
  for (int seed = 0; seed < 4000 && anomalies < 3; ++seed) {
    Random random(9'000'000 + seed);
    const TaskSet set = draw_set(random, {.scheduler = "np-edf", .systems = true});
    Judge judge(set);
    const std::optional<proof::Step> step = states_at_wcets(judge.problem());
    if (!step || analyse_with("bf", set).verdict == Verdict::schedulable) continue;
    ++anomalies;
    CHECK(!judge.accepts(*step));
  }
  CHECK(anomalies == 3);
}

TEST_CASE("A later job of a busy period counts too", "[proofs]") {
  // Lehoczky's example: the first job takes 114, and the fifth 118.
  for (const Ticks deadline : {117, 118}) {
    const proof::Proof proof{{{{.steps = {std::make_shared<proof::Step>(proof::ResponseTime{})}}}}};
    const TaskSet set = make_set("rm", 1, {{26, 70, 70}, {62, deadline, 100}});
    CHECK(proof::check_proof({set}, proof, {}).flaw.has_value() == (deadline < 118));
  }
}

TEST_CASE("A proof that is moved to another set or claim is refused, or true", "[proofs]") {
  int false_claims = 0;
  for (int seed = 0; seed < 1600 / sample_divisor; ++seed) {
    Random random(8'000'000 + seed);
    const TaskSet set = draw_set(random, {.systems = seed % 2 == 1});
    const Findings findings = prove({set}, {.threads = 1});
    if (!findings.proof) continue;
    for (const TaskSet& other : {set, harder(set, random), harder(set, random)}) {
      INFO(to_file_text(other));
      const Problem problem(other);
      FactChecker facts(problem, most_finer_states);
      const auto must_refuse = [&](proof::Claims claims) {
        ++false_claims;
        CHECK(proof::check_proof({other}, *findings.proof, claims).flaw);
      };
      if (analyse_with("bf", other).verdict == Verdict::unschedulable) {
        must_refuse({});
        continue;
      }
      if (facts.misses_at_a_finer_tick()) must_refuse({.at_finer_ticks = true});
      if (facts.misses_with_other_ties()) must_refuse({.for_any_ties = true});
    }
  }
  CHECK(false_claims > 50);
}
