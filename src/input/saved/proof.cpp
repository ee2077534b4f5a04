#include "input/saved/proof.hpp"

#include "input/reader.hpp"
#include "input/saved/values.hpp"
#include "text/strings.hpp"

namespace schedcheck::saved {
namespace {

template <class Pair>
Pair read_pair(const json::Value& pair) {
  const std::vector<Ticks> both = items(
      pair, "", [](const json::Value& each) { return each.is(json::Kind::null) ? never : integer(each); });
  if (both.size() != 2) throw InputError("two numbers are expected");
  return {both[0], both[1]};
}

free_time::Claim read_claim(const json::Value& claim) {
  return {{integer(claim, "work"), integer(claim, "delay")},
          integer_or(claim, "job", 1),
          list_or_none(claim, "past", read_pair<free_time::IdleEntry>),
          list_or_none(claim, "set_aside", task_index),
          list_or_none(claim, "cases", read_pair<free_time::CaseNode>),
          list_or_none(claim, "stretches", read_pair<free_time::StretchEntry>)};
}

free_time::Proof read_free_time(const json::Value& step) {
  return {integer(step, "parts"),
          {flag(step, "waste"), flag(step, "past_window"), flag(step, "joint_wait"),
           integer(step, "waste_samples"), flag(step, "any_tick") ? 0 : 1},
          list(step, "claims", [](const json::Value& own) { return items(own, "", read_claim); })};
}

proof::Table read_table(const json::Value& object, std::string_view key) {
  return proof::Table(member(object, key, json::Kind::string).text);
}

proof::TaskPast read_past(const json::Value& task) {
  proof::TaskPast past{
      read_table(task, "profile"), {}, {}, {}, list_or_none(task, "idle_tables", read_claim)};
  if (task.find("busy_stretch") != nullptr) past.busy_stretch = integer(task, "busy_stretch");
  if (task.find("free_ticks") != nullptr) past.free_ticks = read_table(task, "free_ticks");
  if (task.find("demands") != nullptr) past.demands = read_table(task, "demands");
  return past;
}

proof::Step read_step(const json::Value& step) {
  using namespace proof;
  const std::string& lemma = member(step, "lemma", json::Kind::string).text;
  const auto is = [&](const Step& kind) { return lemma == lemma_names.at(kind.index()); };
  for (const Step& plain : {Step(FewTasks{}), Step(Density{}), Step(RepeatingRun{})}) {
    if (is(plain)) return plain;
  }
  if (is(ProcessorDemand{})) return ProcessorDemand{flag(step, "any_tick")};
  if (is(ResponseTime{})) return ResponseTime{flag(step, "any_tick")};
  if (is(free_time::Proof{})) return read_free_time(step);
  if (is(ClosedStates{}))
    return ClosedStates{flag(step, "periodic"), flag(step, "by_work"), read_table(step, "states")};
  if (is(ClosedDemands{})) return ClosedDemands{flag(step, "waste"), list(step, "tasks", read_past)};
  throw InputError("unknown lemma " + in_quotes(lemma));
}

proof::Argument read_argument(const json::Value& argument) {
  return {parse_ties(member(argument, "ties", json::Kind::string).text),
          list(argument, "steps",
               [](const json::Value& step) { return std::make_shared<const proof::Step>(read_step(step)); })};
}

}  // namespace

proof::Proof read_proof(const json::Value& stored) {
  if (integer(stored, "version") != proof::format_version)
    throw InputError("its \"version\" is not one that this release knows");
  return {
      list(stored, "clusters", [](const json::Value& cluster) { return items(cluster, "", read_argument); }),
      integer_or(stored, "parts_of_a_tick", 1)};
}

}  // namespace schedcheck::saved
