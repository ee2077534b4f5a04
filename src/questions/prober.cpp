#include "questions/prober.hpp"

#include "model/coarsening.hpp"
#include "verdict/decide_question.hpp"
#include "verdict/witness.hpp"

namespace schedcheck {

BareVerdicts::BareVerdicts(const Question& question, Context& context)
    : tuning_(context.tuning, context.tuning), wants_proof_(context.wants_proof, false) {
  Tuning& tuning = context.tuning;
  tuning.efforts_for_finer_ticks = 0;
  tuning.any_ties_work = tuning.trimming_work = 0;
  // A miss on another tick than the set's own counts only with its witness.
  if (!question.unrounded && !question.set.any_tick) tuning.most_certain_miss_jobs = 0;
}

Probe Prober::ask(const Question& whole, const Cluster& part, Work work) {
  const BareVerdicts bare(whole, context_);
  if (std::optional<Result> again = replay(whole, part)) return {std::move(*again), true};
  const Question own = whole.alone(part);
  const std::string algorithm = can_take(algorithm_, own.set) ? algorithm_ : "auto";
  Decision decision =
      context_.budget.with_share(work, [&] { return decide_question(own, algorithm, context_); });
  Probe probe{std::move(decision.result), decision.certain_miss};
  if (std::optional<Witness>& witness = probe.result.witness) {
    probe.misses = true;
    witness = in_terms_of_the_set(std::move(*witness), part);
    keep(*witness, probe.result.parts_of_a_tick, whole.set);
  }
  if (probe.misses || probe.is_safe()) return probe;
  context_.budget.poll();
  probe.is_final = probe.result.reason != reason_share_spent;
  return probe;
}

bool Prober::misses_with(Run run, const Question& whole) {
  const BareVerdicts bare(whole, context_);
  const std::optional<Witness> witness = confirm({std::move(run), 1}, whole, cluster_of(whole.set, 0));
  if (witness) keep(*witness, 1, whole.set);
  return witness.has_value();
}

void Prober::keep(const Witness& witness, Ticks parts_of_a_tick, const TaskSet& whole) {
  if (witness.releases.size() > context_.tuning.most_kept_jobs) return;
  KeptRun& kept = kept_.emplace_front(KeptRun{{witness.releases, witness.ties}, parts_of_a_tick});
  for (Release& release : kept.run.releases) {
    if (release.execution == whole.tasks[release.task].wcet * kept.parts_of_a_tick) release.execution = 0;
  }
  kept_.resize(std::min(kept_.size(), context_.tuning.kept_witnesses));
}

std::optional<Witness> Prober::confirm(const KeptRun& kept, const Question& own, const Cluster& part) {
  const TaskSet set = subdivided(own.set, kept.parts_of_a_tick);
  const auto renumber = [&](std::size_t& task) {
    const auto place = std::lower_bound(part.tasks.begin(), part.tasks.end(), task);
    const bool takes_part = place != part.tasks.end() && *place == task;
    task = place - part.tasks.begin();
    return takes_part;
  };
  Run run;
  for (Release release : kept.run.releases) {
    if (!renumber(release.task)) continue;
    const Ticks wcet = set.tasks[release.task].wcet;
    release.execution = release.execution == 0 ? wcet : std::min(release.execution, wcet);
    run.releases.push_back(release);
  }
  for (const auto& [time, order] : kept.run.ties) {
    TieOrder& change = run.ties.emplace_back(TieOrder{time, {}});
    for (std::size_t task : order) {
      if (renumber(task)) change.order.push_back(task);
    }
  }
  context_.budget.spend(200 * run.releases.size() + microseconds_of_work);
  return own.unrounded ? confirm_unrounded(set, *own.unrounded, std::move(run), context_)
                       : confirm_witness(set, std::move(run), context_);
}

std::optional<Result> Prober::replay(const Question& whole, const Cluster& part) {
  if (kept_.empty()) return std::nullopt;
  const Question own = whole.alone(part);
  for (auto kept = kept_.begin(); kept != kept_.end(); ++kept) {
    std::optional<Witness> witness = confirm(*kept, own, part);
    if (!witness) continue;
    Result result;
    result.verdict = Verdict::unschedulable;
    result.decided_by = "earlier-witness";
    result.witness = in_terms_of_the_set(std::move(*witness), part);
    result.parts_of_a_tick = kept->parts_of_a_tick;
    std::rotate(kept_.begin(), kept, kept + 1);
    return result;
  }
  return std::nullopt;
}

}  // namespace schedcheck
