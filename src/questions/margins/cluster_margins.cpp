#include "questions/margins/cluster_margins.hpp"

#include "questions/rounds.hpp"
#include "verdict/decide_question.hpp"

namespace schedcheck {
namespace {

// The largest factor that takes the wcet to no more than `most`.
Ticks factor_up_to(Ticks wcet, Ticks most) {
  return static_cast<Ticks>(Wide{std::max<Ticks>(0, most)} * margin_scale / wcet);
}

}  // namespace

ClusterMargins::ClusterMargins(Part& part, const Options& options, Context& context)
    : part_(part),
      options_(options),
      context_(context),
      prober_(options.algorithm, context),
      whole_(cluster_of(part.question.set, 0)),
      has_ends_(options.algorithm == "auto" &&
                part.decision.problem.longest_period() > context.tuning.small_period &&
                !part.decision.problem.periodic()),
      is_beyond_search_(is_beyond_search(part.decision.problem, context.tuning)) {
  const Question& question = part.question;
  margin_scope.demand(question.set, "the search for a margin");
  const Ticks per_tick = question.unrounded ? question.unrounded->per_tick : 1;
  Ticks most_factor = never;
  for (std::size_t index = 0; index < question.set.tasks.size(); ++index) {
    // Past this, one job alone misses.
    const Task& real = question.real_set().tasks[index];
    const Ticks most = real.deadline - real.jitter / per_tick * per_tick;
    most_factor = std::min(most_factor, factor_up_to(real.wcet, most));
    if (options.margin == Margin::each)
      ranges.push_back(
          {&question, index, question.set.tasks[index].wcet, 0, std::max<Ticks>(0, most / per_tick)});
  }
  if (options.margin == Margin::all)
    ranges.push_back({&question, std::nullopt, margin_scale, 0, most_factor});
}

void ClusterMargins::decide_as_given(Work work) {
  if (!part_.open) return;
  Decision& decision = part_.decision;
  decision = context_.budget.with_share(
      work, [&] { return decide_question(part_.question, options_.algorithm, context_); });
  part_.open = decision.result.reason == reason_share_spent;
  if (decision.result.witness)
    prober_.keep(*decision.result.witness, decision.result.parts_of_a_tick, part_.question.set);
  for (MarginRange& range : ranges) {
    if (decision.result.verdict == Verdict::schedulable) note_safe(range, range.given);
    if (decision.result.witness || decision.certain_miss) note_miss(range, range.given);
  }
}

void ClusterMargins::narrow(MarginRange& range, Work work) {
  if (!range.open) return;
  range.open = false;
  const auto ends = [&] { return std::pair(range.lower, range.upper); };
  const Tuning& tuning = context_.tuning;
  const Work probe_work = range.ends && is_beyond_search_ ? work / tuning.margin_probes_beside_ends : work;
  narrow_range(tuning.margin_parts, ends, [&](Ticks below) { return ask(range, below + 1, probe_work); });
  if (has_ends_ && range.open) push_ends(range, work * tuning.margin_ends_share);
  range.open = range.open && range.lower < range.upper;
  // Each pair of ends has its own copies of the set.
  const std::size_t kept =
      std::ranges::count_if(ranges, [](const MarginRange& each) { return each.ends != nullptr; });
  if (!range.open || kept * whole_.tasks.size() > tuning.most_tasks_in_margin_ends) range.ends.reset();
}

void ClusterMargins::push_ends(MarginRange& range, Work work) {
  if (!range.ends) range.ends = std::make_shared<MarginEnds>(range, context_);
  auto& [lower, upper, lower_work, upper_work] = *range.ends;
  for (const Work until = context_.budget.spent() + work;
       context_.budget.spent() < until && range.lower < range.upper;) {
    const Work before = context_.budget.spent();
    if (!lower.exhausted() && (lower_work <= upper_work || upper.exhausted())) {
      if (std::optional<Result> result = lower.advance())
        take_proof(range, lower.value(), std::move(*result));
      lower_work += context_.budget.spent() - before;
    } else if (!upper.exhausted()) {
      std::optional<Run> run = upper.advance();
      if (run && prober_.misses_with(std::move(*run), range.question_at(upper.value())))
        take_miss(range, upper.value());
      upper_work += context_.budget.spent() - before;
    } else {
      return;
    }
  }
}

// Many factors give the same set.
void ClusterMargins::note_safe(MarginRange& range, Ticks value) const {
  Ticks same = range.task ? value : never;
  for (const Task& task : part_.question.real_set().tasks) {
    if (!range.task) same = std::min(same, factor_up_to(task.wcet, scaled_wcet(task.wcet, value)));
  }
  range.lower = std::max(range.lower, std::min(same, range.upper));
}

Ticks ClusterMargins::least_alike(const MarginRange& range, Ticks value) const {
  if (range.task) return value;
  Ticks below = 0;
  for (const Task& task : part_.question.real_set().tasks)
    below = std::max(below, factor_up_to(task.wcet, scaled_wcet(task.wcet, value) - 1));
  return below + 1;
}

void ClusterMargins::note_miss(MarginRange& range, Ticks value) const {
  range.upper = std::min(range.upper, least_alike(range, value) - 1);
}

// A run that misses at one value usually does at somewhat less, and a replay costs next to nothing.
void ClusterMargins::follow_miss_down(MarginRange& range) {
  const BareVerdicts bare(part_.question, context_);
  for (Ticks holds = range.lower; holds < range.upper;) {
    const Ticks value = holds + (range.upper - holds + 1) / 2;
    if (prober_.replay(range.question_at(value), whole_)) {
      note_miss(range, value);
    } else {
      holds = value;
    }
  }
}

void ClusterMargins::take_proof(MarginRange& range, Ticks value, Result result) {
  note_safe(range, value);
  // A proof must be for the set as given.
  if (value >= range.given && !context_.wants_proof) settle_as_given(std::move(result));
}

void ClusterMargins::take_miss(MarginRange& range, Ticks value) {
  note_miss(range, value);
  follow_miss_down(range);
  if (range.upper >= range.given || part_.decision.result.verdict != Verdict::unknown) return;
  if (std::optional<Result> miss = prober_.replay(part_.question, whole_)) settle_as_given(std::move(*miss));
}

bool ClusterMargins::ask(MarginRange& range, Ticks value, Work work) {
  const Ticks first_alike = least_alike(range, value);
  if (const auto earlier = range.asked_in_vain.find(first_alike);
      earlier != range.asked_in_vain.end() && earlier->second >= work) {
    range.open = range.open || earlier->second != never;
    return false;
  }
  Probe probe = prober_.ask(range.question_at(value), whole_, work);
  if (probe.is_safe()) {
    take_proof(range, value, std::move(probe.result));
  } else if (probe.misses) {
    take_miss(range, value);
  } else {
    range.asked_in_vain[first_alike] = probe.is_final ? never : work;
    range.open = range.open || !probe.is_final;
  }
  return probe.is_safe() || probe.misses;
}

void ClusterMargins::settle_as_given(Result result) {
  Decision& decision = part_.decision;
  if (decision.result.verdict != Verdict::unknown) return;
  decision.result = std::move(result);
  part_.open = false;
  if (decision.result.witness) return;
  decision.ledger.record_all_safe(
      "margin", decision.result.holds_at_finer_ticks ? TimeModel::continuous : TimeModel::ticks);
  for (MarginRange& range : ranges) note_safe(range, range.given);
}

}  // namespace schedcheck
