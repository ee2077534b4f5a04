// The margins of a whole set, from those of its clusters.
#include "questions/answers.hpp"
#include "questions/margins/cluster_margins.hpp"
#include "questions/responses/response_times.hpp"
#include "questions/rounds.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

class MarginSearch {
 public:
  MarginSearch(const Question& question, const Options& options, Context& context)
      : options_(options), context_(context), parts_(question, context), tasks_(question.set.tasks.size()) {
    for (Part& part : parts_.all) clusters_.emplace_back(part, options, context);
  }

  Findings run(const Listener& listener) && {
    bool announced = false;
    Work work_as_given = 0;
    const auto announce = [&] {
      if (!std::exchange(announced, true) && listener.on_verdict) listener.on_verdict(parts_.findings());
    };
    const std::optional<std::string> stopped = reason_if_stopped([&] {
      in_growing_rounds(context_.tuning.margin_rounds, [&](Work work) {
        // The set as given starts with more work than a probe, and is not tried twice with the same.
        if (work > work_as_given) {
          work_as_given = std::max(work, context_.tuning.cluster_rounds.first);
          for (ClusterMargins& cluster : clusters_) cluster.decide_as_given(work_as_given);
        }
        if (parts_.first_with_miss() != nullptr || all_are(Verdict::schedulable)) announce();
        return run_round(work);
      });
    });
    for (Part& part : parts_.all) {
      Result& own = part.decision.result;
      if (own.verdict == Verdict::unknown && stopped) own.reason = *stopped;
    }
    announce();
    Findings findings = parts_.findings();
    add_limits(findings.result, stopped);
    return findings;
  }

 private:
  [[nodiscard]] bool all_are(Verdict verdict) const {
    return std::all_of(parts_.all.begin(), parts_.all.end(),
                       [&](const Part& part) { return part.decision.result.verdict == verdict; });
  }

  // No wcet will do for a task while another cluster misses, and none is proved while another is open.
  [[nodiscard]] Limit limit_of(const Part& own, const MarginRange& range) const {
    Limit limit{range.lower, range.upper};
    for (const Part& other : parts_.all) {
      if (&other == &own) continue;
      if (other.decision.result.verdict != Verdict::schedulable) limit.lower = 0;
      if (other.decision.result.witness) limit.upper = 0;
    }
    return limit;
  }

  [[nodiscard]] Limit common_factor() const {
    Limit least{never, never};
    for (const ClusterMargins& cluster : clusters_)
      least = {std::min(least.lower, cluster.ranges[0].lower),
               std::min(*least.upper, cluster.ranges[0].upper)};
    return least;
  }

  // After a miss they do only for the limits in its own cluster.
  [[nodiscard]] bool verdicts_matter() const {
    const auto misses = std::count_if(parts_.all.begin(), parts_.all.end(), [](const Part& part) {
      return part.decision.result.witness.has_value();
    });
    if (misses != 1 || options_.margin == Margin::all) return misses == 0;
    const std::vector<MarginRange>& ranges = clusters_[parts_.first_with_miss() - parts_.all.data()].ranges;
    return std::any_of(ranges.begin(), ranges.end(),
                       [](const MarginRange& range) { return range.lower > 0; });
  }

  // Returns whether more work might narrow anything.
  bool run_round(Work work) {
    bool open = false;
    for (std::size_t index = 0; index < clusters_.size(); ++index) {
      Part& part = parts_.all[index];
      for (MarginRange& range : clusters_[index].ranges) {
        range.upper =
            std::max(range.lower,
                     std::min(range.upper, *(range.task ? limit_of(part, range) : common_factor()).upper));
        publish_status();
        clusters_[index].narrow(range, work);
        open = open || range.open;
      }
      open = open || (part.open && verdicts_matter());
      if (options_.response_times)
        open = narrow_responses(part, work * context_.tuning.probes_a_round) || open;
    }
    return open;
  }

  bool narrow_responses(Part& part, Work work) {
    Result& result = part.decision.result;
    const bool is_new = result.response_times.empty() && result.response_time_bounds.empty();
    if (result.verdict == Verdict::unknown || (!is_new && result.reason != reason_share_spent)) return false;
    context_.budget.with_share(
        work, [&] { add_response_times(part.question, options_.algorithm, part.decision, context_); });
    context_.budget.poll();
    return result.reason == reason_share_spent;
  }

  void publish_status() {
    std::size_t settled = 0;
    for (const ClusterMargins& cluster : clusters_)
      settled += std::count_if(cluster.ranges.begin(), cluster.ranges.end(),
                               [](const MarginRange& range) { return range.lower == range.upper; });
    const Limit factor = common_factor();
    context_.status.design =
        options_.margin == Margin::each
            ? grouped(settled) + " of " + grouped(tasks_) + " limits settled"
            : "the factor is from " + to_text(factor.lower, -3) + " to " + to_text(*factor.upper, -3);
  }

  void add_limits(Result& result, const std::optional<std::string>& stopped) {
    std::vector<Limit> limits(options_.margin == Margin::each ? tasks_ : 1, common_factor());
    for (std::size_t index = 0; options_.margin == Margin::each && index < clusters_.size(); ++index) {
      const Part& part = parts_.all[index];
      for (const MarginRange& range : clusters_[index].ranges)
        limits[part.cluster.tasks[*range.task]] = limit_of(part, range);
    }
    const auto is_open = [](const Limit& limit) { return limit.lower != limit.upper; };
    if (result.verdict != Verdict::unknown) result.reason.clear();
    if (result.reason.empty() && std::any_of(limits.begin(), limits.end(), is_open))
      result.reason = stopped.value_or("the sets within the range can be neither proved nor shown to miss");
    options_.margin == Margin::each ? result.wcet_limits.swap(limits)
                                    : static_cast<void>(result.margin = limits[0]);
    if (!options_.response_times) return;
    for (Part& part : parts_.all) {
      const Result& own = part.decision.result;
      if (own.response_times.empty() &&
          (own.response_time_bounds.empty() || own.reason == reason_share_spent))
        add_response_times(part.question, options_.algorithm, part.decision, context_);
    }
    parts_.add_responses(result);
  }

  const Options& options_;
  Context& context_;
  Parts parts_;
  std::size_t tasks_;
  std::deque<ClusterMargins> clusters_;
};

}  // namespace

Findings answer_with_margins(const Question& question, const Options& options, const Listener& listener,
                             Context& context) {
  return MarginSearch(question, options, context).run(listener);
}

}  // namespace schedcheck
