#include "analysis/answer_question.hpp"

#include <map>

#include "analysis/analyse.hpp"
#include "analysis/rounded.hpp"
#include "model/scheduler.hpp"

namespace schedcheck {
namespace {

// Tries the open counts in rounds, each with more work than the last, so that one hard count does not keep
// the others from narrowing the range. Under a predictable scheduler another processor never hurts, so a miss
// rules out all smaller counts. Under the others it can, so each that covers the utilisation is tried.
class ProcessorSearch {
 public:
  ProcessorSearch(Question question, const Options& options, Context& context)
      : question_(std::move(question)),
        options_(options),
        context_(context),
        monotone_(find_scheduler(question_.set.scheduler).guarantees.predictable()),
        most_useful_(static_cast<int>(question_.set.tasks.size())) {
    // Rounding inflates the utilisation, so for a rounded set it proves nothing.
    while (!question_.unrounded && fewest_.at_least < most_useful_ &&
           compare_utilisation(question_.set.tasks, fewest_.at_least) > 0) {
      ++fewest_.at_least;
    }
  }

  Findings run() && {
    const std::optional<std::string> stopped = reason_if_stopped([&] {
      for (Work work = 5 * milliseconds_of_work; run_round(work);) work *= 4;
    });
    Findings findings{{}, std::min(fewest_.at_least, most_useful_), fewest_};
    if (fewest_.at_least > most_useful_) {
      findings.result = std::move(tried_.at(most_useful_));
      return findings;
    }
    findings.fewest->one_fewer = tried_[fewest_.at_least - 1].witness;
    if (const auto own = tried_.find(fewest_.at_least); own != tried_.end()) findings.result = own->second;
    if (findings.result.verdict == Verdict::unknown && stopped) findings.result.reason = *stopped;
    if (findings.result.verdict == Verdict::schedulable && options_.response_times)
      add_response_times(findings);
    return findings;
  }

 private:
  Result analyse_on(int processors, bool response_times) {
    question_.set_processors(processors);
    return analyse_question(context_, question_, options_.algorithm, response_times);
  }

  void add_response_times(Findings& findings) {
    Result again = analyse_on(findings.processors, true);
    // If a limit stopped the second run early, the first one's verdict still stands.
    again.verdict = Verdict::schedulable;
    again.decided_by = findings.result.decided_by;
    again.holds_at_finer_ticks = findings.result.holds_at_finer_ticks;
    findings.result = std::move(again);
  }

  // With the count just below the range, for its witness.
  [[nodiscard]] std::vector<int> open_counts() const {
    std::vector<int> counts;
    for (int count = std::max(1, fewest_.at_least - 1); count < fewest_.at_most.value_or(most_useful_ + 1);
         ++count) {
      if (!tried_.contains(count)) counts.push_back(count);
    }
    return counts;
  }

  // Returns whether there was anything to try.
  bool run_round(Work work) {
    const std::vector<int> counts = open_counts();
    for (const int count : counts) {
      if (count < fewest_.at_least - 1 || count >= fewest_.at_most.value_or(max_processors)) continue;
      const Work allowed = counts.size() == 1 ? never : work;
      context_.budget.within(allowed, [&] { record(count, analyse_on(count, false)); });
      context_.budget.check();
    }
    return !counts.empty();
  }

  void record(int count, Result result) {
    if (result.verdict == Verdict::schedulable) fewest_.at_most = count;
    if (result.verdict == Verdict::unschedulable && monotone_)
      fewest_.at_least = std::max(fewest_.at_least, count + 1);
    tried_[count] = std::move(result);
    while (tried_.contains(fewest_.at_least) && tried_[fewest_.at_least].witness) ++fewest_.at_least;
  }

  Question question_;
  const Options& options_;
  Context& context_;
  bool monotone_;
  int most_useful_;  // with a processor a task, nothing waits
  FewestProcessors fewest_;
  std::map<int, Result> tried_;
};

}  // namespace

Findings answer_question(const Question& question, const Options& options) {
  TaskSet checked = question.set;
  checked.processors = std::max(1, checked.processors);
  validate(checked, options);
  Context context(options);
  Findings findings =
      question.set.processors == 0
          ? ProcessorSearch(question, options, context).run()
          : Findings{analyse_question(context, question, options.algorithm, options.response_times),
                     question.set.processors};
  findings.result.statistics = context.budget.statistics();
  return findings;
}

}  // namespace schedcheck
