#include "questions/parts.hpp"

#include "model/coarsening.hpp"
#include "model/periodic_pattern.hpp"

namespace schedcheck {
namespace {

void add_verdict(const Part& part, Result& whole) {
  const Result& own = part.decision.result;
  whole.clusters.push_back({part.cluster.cpus, part.cluster.tasks, own.verdict});
  whole.holds_at_finer_ticks = whole.holds_at_finer_ticks && own.holds_at_finer_ticks;
  whole.holds_for_any_ties = whole.holds_for_any_ties && own.holds_for_any_ties;
  if (own.verdict != Verdict::schedulable && whole.verdict != Verdict::unschedulable)
    whole.verdict = own.verdict;
  if (own.verdict == Verdict::unknown && whole.reason.empty()) whole.reason = own.reason;
}

// That of the cluster with the miss, or of the last one whose test was not the trivial one.
std::string decider(const Parts& parts, Verdict verdict) {
  if (const Part* missing = parts.first_with_miss()) return missing->decision.result.decided_by;
  std::string name;
  for (const Part& part : parts.all) {
    if (name.empty() || part.cluster.tasks.size() > part.cluster.cpus.size())
      name = part.decision.result.decided_by;
  }
  return verdict == Verdict::schedulable ? name : "";
}

void list_safe_tasks(const Parts& parts, Result& whole) {
  for (const auto& [cluster, question, decision, open] : parts.all) {
    const Result& own = decision.result;
    if (own.verdict == Verdict::schedulable)
      whole.safe_tasks.insert(whole.safe_tasks.end(), cluster.tasks.begin(), cluster.tasks.end());
    for (const std::size_t task : own.safe_tasks) whole.safe_tasks.push_back(cluster.tasks[task]);
    for (const std::size_t task : own.conditionally_safe_tasks)
      whole.conditionally_safe_tasks.push_back(cluster.tasks[task]);
  }
  std::sort(whole.safe_tasks.begin(), whole.safe_tasks.end());
  std::sort(whole.conditionally_safe_tasks.begin(), whole.conditionally_safe_tasks.end());
}

}  // namespace

Parts::Parts(const Question& question, const Context& context)
    : set_(question.set), most_jobs_(context.tuning.most_witness_jobs), wants_proof_(context.wants_proof) {
  if (is_pinned(set_)) clusters_scope.demand(set_, "the analysis of clusters one by one");
  for (Cluster& cluster : clusters_of(set_)) {
    Question own = question.alone(cluster);
    Decision nothing(own.set);
    all.push_back({std::move(cluster), std::move(own), std::move(nothing)});
  }
}

const Part* Parts::first_with_miss() const {
  const auto found = std::find_if(all.begin(), all.end(),
                                  [](const Part& part) { return part.decision.result.witness.has_value(); });
  return found == all.end() ? nullptr : &*found;
}

Findings Parts::findings() const {
  Findings findings{{}, set_.processors};
  Result& result = findings.result;
  result.verdict = Verdict::schedulable;
  result.holds_at_finer_ticks = result.holds_for_any_ties = true;
  for (const Part& part : all) {
    add_verdict(part, result);
    findings.misses_with_other_ties = findings.misses_with_other_ties || part.decision.misses_with_other_ties;
  }
  result.decided_by = decider(*this, result.verdict);
  if (result.verdict == Verdict::unknown) list_safe_tasks(*this, result);
  if (const Part* missing = first_with_miss()) {
    result.parts_of_a_tick = missing->decision.result.parts_of_a_tick;
    result.witness = in_terms_of_the_set(*missing->decision.result.witness, missing->cluster);
    // Where a witness must have every job, it gets those of the other clusters too, if they are not too many.
    if (needs_every_job(set_))
      add_missing_jobs(subdivided(set_, result.parts_of_a_tick), result.witness->miss.deadline, most_jobs_,
                       result.witness->releases);
    result.reason.clear();
  }
  if (wants_proof_ && result.verdict == Verdict::schedulable) {
    proof::Proof& proof = findings.proof.emplace();
    for (const Part& part : all) proof.clusters.push_back(part.decision.arguments());
  }
  if (!is_pinned(set_)) result.clusters.clear();
  return findings;
}

void Parts::add_responses(Result& result) const {
  std::vector<ResponseBounds> bounds(set_.tasks.size());
  bool exact = true;
  for (const auto& [cluster, question, decision, open] : all) {
    const Result& own = decision.result;
    for (std::size_t task = 0; task < cluster.tasks.size(); ++task) {
      bounds[cluster.tasks[task]] = own.response_times.empty()
                                        ? own.response_time_bounds[task]
                                        : ResponseBounds{own.response_times[task], own.response_times[task]};
    }
    if (!own.response_times.empty()) continue;
    exact = false;
    if (result.reason.empty()) result.reason = own.reason;
  }
  for (const ResponseBounds& each : bounds) {
    exact ? result.response_times.push_back(each.lower) : result.response_time_bounds.push_back(each);
  }
}

}  // namespace schedcheck
