#include "cli/verifier.hpp"

#include "checkers/witness_check.hpp"
#include "cli/files.hpp"
#include "cli/terminal.hpp"
#include "input/error.hpp"
#include "input/formats/split_table.hpp"
#include "input/saved/dialects.hpp"
#include "questions/answer_question.hpp"
#include "report/verified_text.hpp"
#include "runtime/charged_simulation.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {
namespace {

constexpr const char* another_set = "the result belongs to another task set: ";

// The given flags, under the result's model. Outside a gate, the result's flags about reading fill the gaps.
ReadOptions options_for(const ReadOptions& saved, const ReadOptions& given, bool is_gate) {
  ReadOptions options = given;
  for (const auto member :
       {&ReadOptions::scheduler, &ReadOptions::tick, &ReadOptions::arrivals, &ReadOptions::ties})
    options.*member = saved.*member;
  options.assign = saved.assign;
  if (is_gate) return options;
  for (const auto member :
       {&ReadOptions::unit, &ReadOptions::decimal, &ReadOptions::priority_order, &ReadOptions::split}) {
    if ((options.*member).empty()) options.*member = saved.*member;
  }
  if (options.columns.empty()) options.columns = saved.columns;
  for (const auto list : {&ReadOptions::ignore, &ReadOptions::map, &ReadOptions::skip})
    (options.*list).insert((options.*list).begin(), (saved.*list).begin(), (saved.*list).end());
  options.is_one_of_many = true;
  return options;
}

std::string set_with_id(std::string bytes, const ReadOptions& options, const std::string& id) {
  for (SplitSet& set : split_table(std::move(bytes), options)) {
    if (set.id == id) return std::move(set.text);
  }
  throw InputError("it has no set " + in_quotes(id));
}

std::vector<std::string_view> lemmas_of_the_one_cluster(const proof::Proof& proof) {
  std::vector<std::string_view> lemmas;
  if (proof.clusters.size() != 1) return lemmas;
  for (const proof::Argument& argument : proof.clusters[0]) {
    for (const auto& step : argument.steps) lemmas.emplace_back(proof::lemma_names.at(step->index()));
  }
  return lemmas;
}

}  // namespace

Verifier::Verifier(const Arguments& arguments, const SavedResult& saved, std::string file_bytes)
    : saved_(saved),
      given_(arguments.read),
      limits_(arguments.analysis),
      name_(display_name(arguments.files[0])),
      bytes_(std::move(file_bytes)),
      is_gate_(arguments.expected.has_value()),
      options_(options_for(saved.read_with, arguments.read, is_gate_)),
      budget_(arguments.analysis) {
  if (!options_.split.empty())
    bytes_ =
        at_place([&] { return name_; }, [&] { return set_with_id(std::move(bytes_), options_, saved.id); });
}

Judgement Verifier::judge() {
  Judgement judgement = judge_evidence();
  // A result does not say whether its check went on to the precise times.
  if (match_.input.precise && !(judgement.valid && judgement.departures.empty())) {
    const Match covering = match_;
    options_.stand_ins = StandIns::precise;
    Judgement precise = judge_evidence();
    if (precise.valid && (!judgement.valid || precise.departures.empty())) return precise;
    match_ = covering;
  }
  const std::optional<std::string> liberty =
      judgement.valid || is_gate_ ? std::nullopt : round_as_it_was_read(match_, options_);
  if (!liberty) return judgement;
  Judgement earlier = judge_evidence();
  if (!earlier.valid) return judgement;
  earlier.reason += "; " + *liberty;
  earlier.departures.push_back(*liberty);
  return earlier;
}

// With --m min a result may have both: a proof, and a miss on one processor fewer.
Judgement Verifier::judge_evidence() {
  Judgement proved{true, ""};
  if (saved_.proof) proved = judge_proof(*saved_.proof);
  if (!proved.valid || !saved_.witness) return proved;
  Judgement missed = judge_witness(*saved_.witness);
  if (!missed.valid) return missed;
  if (saved_.proof) return {true, proved.reason + "; and " + missed.reason, proved.departures};
  if (saved_.witness->is_for_one_fewer)
    missed.reason += "; the result has no proof that more processors suffice";
  return missed;
}

void Verifier::read_for(int processors) {
  const std::vector<std::string> told = std::move(match_.input.warnings);
  std::optional<InputError> refusal;
  try {
    match_ = match_result(bytes_, saved_, options_, processors);
  } catch (const InputError& error) {
    refusal.emplace(name_, error.what());
  }
  if (!is_gate_ && (refusal || match_.difference)) {
    std::optional<Match> earlier = at_place(
        [&] { return name_; }, [&] { return match_as_it_was_read(bytes_, saved_, options_, processors); });
    if (earlier && (refusal || !earlier->difference)) {
      match_ = std::move(*earlier);
      refusal.reset();
    }
  }
  if (refusal) throw InputError(*refusal);
  for (const std::string& warning : match_.input.warnings) {
    if (std::find(told.begin(), told.end(), warning) == told.end()) tell("warning", name_ + ": " + warning);
  }
}

Judgement Verifier::judge_witness(const SavedWitness& saved) {
  read_for(saved.processors);
  if (match_.difference) return {false, another_set + *match_.difference};
  std::optional<std::string> flaw = find_flaw(question().set, saved.witness, charged_to(budget_));
  if (question().unrounded && !flaw) {
    const Unrounded real = question().unrounded->lenient();
    flaw = find_flaw(real.set, real.translate(saved.witness), charged_to(budget_));
    if (flaw) flaw->insert(0, "on the unrounded set, ");
  }
  if (flaw) return {false, *flaw};
  Judgement judgement{true, verified_miss(question(), saved.witness, options_.assign)};
  if (saved.is_for_one_fewer) return judgement;
  add_departures(judgement, [&](const Question& asked) { return unmatched(question(), asked); });
  // Rounding may have caused this miss. A check would look for one at the precise times, and replay it.
  if (!is_gate_ || match_.input.rounded_times.empty() || !judgement.departures.empty()) return judgement;
  const Input asked = as_a_check_reads();
  if (!asked.precise ||
      answer_question(*asked.precise, limits_, {}, {}, Proofs::none).result.verdict != Verdict::unschedulable)
    return {false, "the miss is of the set " + match_.input.rounded_times +
                       ", and none was found at the precise times"};
  return judgement;
}

Judgement Verifier::judge_proof(const SavedProof& saved) {
  read_for(saved.processors);
  if (match_.difference) return {false, another_set + *match_.difference};
  match_.input.question.set.any_tick = saved.any_tick;
  constexpr Work work_a_step = 10;
  const proof::Meter meter{[&](std::size_t steps) { budget_.spend(work_a_step * (steps + 1)); }, &budget_};
  const auto [flaw, in_every_run] = proof::check_proof(question(), saved.proof, saved.claims, meter);
  if (flaw) return {false, "the proof fails: " + *flaw};
  const ProvedSet proved{match_.input, saved.claims, in_every_run, options_.assign};
  Judgement judgement{true, verified_proof(proved)};
  add_departures(judgement, [&](const Question& asked) {
    std::vector<std::string> all = uncovered(proved, asked);
    const bool is_finer = asked.set.any_tick || asked.scale.tick_in_unit() != question().scale.tick_in_unit();
    if (!match_.input.carries_over(is_finer, saved.any_tick || saved.claims.at_finer_ticks,
                                   lemmas_of_the_one_cluster(saved.proof)))
      all.emplace_back("the precise times of its rates and utilisations");
    return all;
  });
  return judgement;
}

// Outside a gate, a file that gives no m is taken to mean the result's. Throws InputError.
Input Verifier::as_a_check_reads() const {
  ReadOptions options = options_;
  for (const auto member :
       {&ReadOptions::scheduler, &ReadOptions::tick, &ReadOptions::arrivals, &ReadOptions::ties})
    options.*member = given_.*member;
  options.assign = given_.assign;
  options.stand_ins = StandIns::covering;
  try {
    return read_task_set(bytes_, options);
  } catch (const InputError& error) {
    if (is_gate_ || !error.bypass || error.bypass->kind != Bypass::Kind::processors) throw;
  }
  options.processors = question().set.processors;
  return read_task_set(bytes_, options);
}

void Verifier::add_departures(Judgement& judgement, const Compare& compare) const {
  const auto add = [&](const std::vector<std::string>& found, const std::string& words) {
    if (found.empty()) return;
    judgement.reason += words.empty() ? "" : "; " + words;
    judgement.departures.insert(judgement.departures.end(), found.begin(), found.end());
  };
  const std::vector<std::string> flags = further_flags(options_, given_);
  add(flags, "as the result says, the file was read with " + join(flags, " "));
  try {
    const Input asked = as_a_check_reads();
    const bool is_of_precise = asked.precise && match_.input.rounded_times.empty();
    const std::vector<std::string> more = compare(is_of_precise ? *asked.precise : asked.question);
    const bool has_flags =
        given_.processors || !(given_.scheduler + given_.tick + given_.arrivals + given_.ties).empty();
    add(more,
        (has_flags ? "the file with these flags would mean " : "the file alone would mean ") + listed(more));
    add(match_.liberties, "a check would read the file otherwise: " + listed(match_.liberties));
  } catch (const InputError& error) {
    const std::string refusal = "a check would refuse the file: " + std::string(error.what());
    add({refusal}, refusal);
  }
  // An assignment replaces the file's priorities, or its global scheduling. One miss rules out no other.
  if (options_.assign != Assign::none && (options_.assign != given_.assign || !saved_.proof))
    add({options_.assign == Assign::cpus ? "--assign cpus" : "--assign priorities"}, "");
  if (options_.assign == Assign::none && given_.assign != Assign::none && !saved_.proof)
    add({"no assignment"}, "it does not show that every assignment misses");
}

}  // namespace schedcheck::cli
