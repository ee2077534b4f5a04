#include "analysis/analyse.hpp"

#include "analysis/response_times.hpp"
#include "analysis/strategy.hpp"
#include "analysis/witness.hpp"
#include "search/forward_search.hpp"
#include "search/paper/breadth_first.hpp"

namespace schedcheck {
namespace {

class Analysis {
 public:
  Analysis(Context& context, const TaskSet& set, const std::string& algorithm)
      : context_(context), set_(set), algorithm_(algorithm), problem_(set), proved_(problem_.size()) {}

  Result run(bool with_response_times) && {
    if (with_response_times) responses_.emplace(problem_, context_);
    const std::optional<std::string> reason = reason_if_stopped([&] { conclude(decide()); });
    result_.reason = reason.value_or("");
    if (result_.verdict == Verdict::unknown) list_safe_tasks();
    if (responses_ && result_.verdict != Verdict::unschedulable) report_responses(*responses_);
    return std::move(result_);
  }

 private:
  template <class Store>
  Answer run_paper_algorithm() {
    BreadthFirst<Store> search(problem_, context_.budget, OnFailure::finish_the_step);
    std::optional<Answer> answer;
    const std::optional<std::string> reason = reason_if_stopped([&] { answer = search.finish(); });
    if (responses_) responses_->raise_lower_bounds(search.automaton().longest_responses());
    if (!answer) throw Stopped(reason.value_or(""));
    return *answer;
  }

  Decision decide() {
    if (algorithm_ == "bf") return {run_paper_algorithm<ExactStore>(), "bf"};
    if (algorithm_ == "acbf") return {run_paper_algorithm<IdleAntichainStore>(), "acbf"};
    if (algorithm_ == "auto") return decide_automatically(problem_, proved_, context_);
    return search_with(algorithm_, problem_, proved_, context_);
  }

  void conclude(Decision decision) {
    if (decision.answer.fails) {
      result_.witness =
          confirm_witness(set_, problem_.in_file_terms(std::move(decision.answer.releases)), context_);
      if (!result_.witness) {
        throw Stopped("internal error: the miss found by " + std::string(decision.decided_by) +
                      " did not replay; please report this task set");
      }
    }
    result_.verdict = decision.answer.fails ? Verdict::unschedulable : Verdict::schedulable;
    result_.decided_by = decision.decided_by;
    if (decision.answer.fails) return;
    result_.holds_at_finer_ticks = decision.in_continuous_time;
    if (algorithm_ == "auto" && !decision.in_continuous_time) {
      reason_if_stopped([&] { result_.holds_at_finer_ticks = holds_in_continuous_time(problem_, context_); });
    }
    if (!responses_) return;
    const std::vector<Ticks>& exact = decision.answer.responses;
    responses_->raise_lower_bounds(exact);
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      responses_->lower_upper_bound(task, exact.empty() ? proved_[task].value_or(never) : exact[task]);
    }
    responses_->narrow(algorithm_);
  }

  // A proof for one task assumes that no job has failed yet. Under fixed priority only jobs of higher
  // priority matter, so the tasks above the first unproved one are safe outright.
  void list_safe_tasks() {
    bool outright = !problem_.by_deadline();
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      const std::optional<Ticks> response = proved_[task];
      outright = outright && response;
      if (!response) continue;
      (outright ? result_.safe_tasks : result_.conditionally_safe_tasks).push_back(problem_.file_index[task]);
      if (outright && responses_) responses_->lower_upper_bound(task, *response);
    }
    std::sort(result_.safe_tasks.begin(), result_.safe_tasks.end());
    std::sort(result_.conditionally_safe_tasks.begin(), result_.conditionally_safe_tasks.end());
  }

  void report_responses(const ResponseTimes& responses) {
    std::vector<ResponseBounds> in_file_order(problem_.size());
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      in_file_order[problem_.file_index[task]] = responses.bounds()[task];
    }
    if (result_.verdict == Verdict::schedulable && responses.exact()) {
      for (const ResponseBounds& bounds : in_file_order) result_.response_times.push_back(bounds.lower);
      result_.reason.clear();
    } else {
      result_.response_time_bounds = std::move(in_file_order);
    }
  }

  Context& context_;
  const TaskSet& set_;
  const std::string& algorithm_;
  Problem problem_;
  ProvedResponses proved_;
  std::optional<ResponseTimes> responses_;
  Result result_;
};

}  // namespace

void validate(const TaskSet& set, const Options& options) {
  validate(set);
  const std::string& algorithm = options.algorithm;
  if (algorithm == "auto" || algorithm == "bf" || algorithm == "acbf") return;
  if (algorithm != "forward" && algorithm != "backward") {
    throw std::invalid_argument("unknown algorithm \"" + algorithm +
                                "\"; choose one of auto, bf, acbf, forward, backward");
  }
  if (const std::optional<std::string> why = why_outside_antichain_searches(Problem(set))) {
    throw std::invalid_argument("the " + algorithm + " search cannot take this set: " + *why +
                                "; auto, acbf and bf take every set");
  }
}

Result analyse_in(Context& context, const TaskSet& set, const std::string& algorithm, bool response_times) {
  return Analysis(context, set, algorithm).run(response_times);
}

Result analyse(const TaskSet& set, const Options& options) {
  validate(set, options);
  Context context(options);
  Result result = analyse_in(context, set, options.algorithm, options.response_times);
  result.statistics = context.budget.statistics();
  return result;
}

}  // namespace schedcheck
