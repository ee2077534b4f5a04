// The fewest processors on which a set is schedulable.
#include <map>

#include "questions/answers.hpp"
#include "questions/rounds.hpp"
#include "verdict/decide_question.hpp"

namespace schedcheck {
namespace {

constexpr Scope fewest_processors_scope{any_scheduler, independent_tasks};

// In a predictable set another processor never hurts, so a miss rules out all smaller counts. In others it
// can, so each that covers the utilisation is tried. With a processor for each task, more cannot help.
class ProcessorSearch {
 public:
  ProcessorSearch(Question question, const std::string& algorithm, Context& context)
      : question_(std::move(question)),
        algorithm_(algorithm),
        context_(context),
        monotone_(is_predictable(question_.set)),
        most_useful_(static_cast<int>(question_.set.tasks.size())) {
    // Rounding inflates the utilisation, so for a rounded set it proves nothing.
    while (!question_.unrounded && fewest_.at_least < most_useful_ &&
           compare_utilisation(question_.set.tasks, fewest_.at_least) > 0) {
      ++fewest_.at_least;
    }
  }

  ProcessorCount run() && {
    const std::optional<std::string> stopped = reason_if_stopped([&] {
      in_growing_rounds(context_.tuning.processor_rounds, [&](Work work) { return run_round(work); });
    });
    if (fewest_.at_least <= most_useful_) fewest_.one_fewer = witness_for(fewest_.at_least - 1);
    if (fewest_.one_fewer) fewest_.parts_of_a_tick = tried_.at(fewest_.at_least - 1).result.parts_of_a_tick;
    const int count = std::min(fewest_.at_least, most_useful_);
    question_.set_processors(count);
    Decision& decision = tried_.try_emplace(count, question_.set).first->second;
    if (decision.result.verdict == Verdict::unknown && stopped) decision.result.reason = *stopped;
    return {std::move(fewest_), std::move(decision)};
  }

 private:
  [[nodiscard]] std::optional<Witness> witness_for(int count) const {
    const auto found = tried_.find(count);
    return found == tried_.end() ? std::nullopt : found->second.result.witness;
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
      question_.set_processors(count);
      context_.budget.within(counts.size() == 1 ? never : work,
                             [&] { record(count, decide_question(question_, algorithm_, context_)); });
      context_.budget.check();
    }
    return !counts.empty();
  }

  void record(int count, Decision decision) {
    const Verdict verdict = decision.result.verdict;
    if (verdict == Verdict::schedulable) fewest_.at_most = count;
    if (verdict == Verdict::unschedulable && monotone_)
      fewest_.at_least = std::max(fewest_.at_least, count + 1);
    tried_.emplace(count, std::move(decision));
    while (witness_for(fewest_.at_least)) ++fewest_.at_least;
  }

  Question question_;
  const std::string& algorithm_;
  Context& context_;
  bool monotone_;
  int most_useful_;  // with a processor a task, nothing waits
  FewestProcessors fewest_;
  std::map<int, Decision> tried_;
};

}  // namespace

ProcessorCount find_fewest_processors(const Question& question, const std::string& algorithm,
                                      Context& context) {
  fewest_processors_scope.demand(question.set, "the search for the fewest processors");
  return ProcessorSearch(question, algorithm, context).run();
}

}  // namespace schedcheck
