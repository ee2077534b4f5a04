// The clusters of a set are checked one by one, in rounds that give each the same work.
#include "questions/answers.hpp"
#include "questions/parts.hpp"
#include "questions/responses/response_times.hpp"
#include "questions/rounds.hpp"
#include "verdict/decide_question.hpp"

namespace schedcheck {
namespace {

// One miss settles the set, so after it the other clusters get only a little more work.
template <class Step>
void share_work(Parts& parts, Context& context, const Step& step) {
  const auto is_open = [](const Part& part) { return part.open; };
  const Work enough = context.tuning.other_clusters_work;
  for (Part& part : parts.all) part.open = true;
  in_growing_rounds(context.tuning.cluster_rounds, [&](Work work) {
    for (Part& part : parts.all) {
      if (!part.open) continue;
      const bool has_miss = parts.first_with_miss() != nullptr;
      const bool is_last = std::count_if(parts.all.begin(), parts.all.end(), is_open) == 1;
      const Work share = std::min<Work>(is_last ? never : work, has_miss ? enough : never);
      context.budget.with_share(share, [&] { step(part); });
      part.open = part.decision.result.reason == reason_share_spent && share < never &&
                  !(has_miss && share == enough) && context.budget.has_share_left();
    }
    return std::any_of(parts.all.begin(), parts.all.end(), is_open);
  });
}

}  // namespace

Findings answer_by_cluster(const Question& question, const Options& options, const Listener& listener,
                           Context& context) {
  Parts parts(question, context);
  share_work(parts, context,
             [&](Part& part) { part.decision = decide_question(part.question, options.algorithm, context); });
  Findings findings = parts.findings();
  context.status.schedulable = findings.result.verdict == Verdict::schedulable;
  if (listener.on_verdict) listener.on_verdict(findings);
  if (options.response_times) {
    share_work(parts, context, [&](Part& part) {
      add_response_times(part.question, options.algorithm, part.decision, context);
    });
    parts.add_responses(findings.result);
  }
  return findings;
}

}  // namespace schedcheck
