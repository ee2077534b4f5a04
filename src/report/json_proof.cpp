// A proof in its stored form. docs/soundness/proof-checker.md describes it.
#include "report/json_result.hpp"

namespace schedcheck {
namespace {

using json::Value;

// An empty list is left out, and a reach with no end is null.
template <class Pair>
void add_pairs(Value& claim, const char* key, const std::vector<Pair>& pairs) {
  if (pairs.empty()) return;
  Value list = Value::array();
  for (const auto& [first, second] : pairs)
    list.items.push_back(Value::array_of(std::array{first == never ? Value() : Value(first), Value(second)}));
  claim.add(key, std::move(list));
}

Value claim_as_json(const free_time::Claim& claim) {
  Value own = Value::object().add("work", claim.milestone.work).add("delay", claim.milestone.delay);
  if (claim.job != 1) own.add("job", claim.job);
  add_pairs(own, "past", claim.past);
  if (!claim.set_aside.empty()) own.add("set_aside", Value::array_of(claim.set_aside));
  add_pairs(own, "cases", claim.cases);
  add_pairs(own, "stretches", claim.stretches);
  return own;
}

Value claims_as_json(const std::vector<free_time::Claim>& claims) {
  Value list = Value::array();
  for (const free_time::Claim& claim : claims) list.items.push_back(claim_as_json(claim));
  return list;
}

struct StepWriter {
  void operator()(const proof::FewTasks& /*step*/) const {}
  void operator()(const proof::Density& /*step*/) const {}
  void operator()(const proof::RepeatingRun& /*step*/) const {}
  void operator()(const proof::ProcessorDemand& step) const { out.add("any_tick", step.any_tick); }
  void operator()(const proof::ResponseTime& step) const { out.add("any_tick", step.any_tick); }

  void operator()(const free_time::Proof& step) const {
    const free_time::Rules& rules = step.rules;
    out.add("parts", step.parts).add("any_tick", rules.tick == 0).add("waste", rules.waste);
    out.add("waste_samples", rules.waste_samples).add("past_window", rules.past_window);
    Value by_task = Value::array();
    for (const std::vector<free_time::Claim>& claims : step.claims)
      by_task.items.push_back(claims_as_json(claims));
    out.add("joint_wait", rules.joint_wait).add("claims", std::move(by_task));
  }

  void operator()(const proof::ClosedStates& step) const {
    out.add("periodic", step.periodic).add("by_work", step.by_work).add("states", step.states.text());
  }

  void operator()(const proof::ClosedDemands& step) const {
    Value tasks = Value::array();
    for (const proof::TaskPast& past : step.tasks) {
      Value& own = tasks.items.emplace_back(Value::object().add("profile", past.profile.text()));
      if (past.busy_stretch) own.add("busy_stretch", *past.busy_stretch);
      if (past.free_ticks) own.add("free_ticks", past.free_ticks->text());
      if (past.demands) own.add("demands", past.demands->text());
      if (!past.idle_tables.empty()) own.add("idle_tables", claims_as_json(past.idle_tables));
    }
    out.add("waste", step.waste).add("tasks", std::move(tasks));
  }

  Value& out;
};

}  // namespace

Value to_json(const proof::Proof& proof) {
  Value clusters = Value::array();
  for (const std::vector<proof::Argument>& arguments : proof.clusters) {
    Value& cluster = clusters.items.emplace_back(Value::array());
    for (const auto& [ties, steps] : arguments) {
      Value list = Value::array();
      for (const auto& step : steps) {
        list.items.push_back(Value::object().add("lemma", proof::lemma_names.at(step->index())));
        std::visit(StepWriter{list.items.back()}, *step);
      }
      cluster.items.push_back(Value::object().add("ties", name_of(ties)).add("steps", std::move(list)));
    }
  }
  Value all = Value::object().add("version", proof::format_version);
  if (proof.parts_of_a_tick > 1) all.add("parts_of_a_tick", proof.parts_of_a_tick);
  return std::move(all).add("clusters", std::move(clusters));
}

}  // namespace schedcheck
