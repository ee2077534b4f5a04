#include "analysis/response_times.hpp"

#include "analysis/bounds/one_processor.hpp"
#include "analysis/bounds/response_bound.hpp"
#include "analysis/strategy.hpp"
#include "search/paper/breadth_first.hpp"

namespace schedcheck {

ResponseTimes::ResponseTimes(const Problem& problem, Context& context)
    : problem_(problem), context_(context) {
  for (const Task& task : problem.set.tasks) bounds_.push_back({task.wcet});
  if (!context.has(Shortcut::synchronous)) return;
  if (auto releases = periodic_releases(problem, {problem.size()}, 4 * problem.longest_period(), 20'000)) {
    reason_if_stopped([&] { context.budget.within(20 * milliseconds_of_work, [&] { observe(*releases); }); });
  }
}

bool ResponseTimes::exact() const {
  return std::all_of(bounds_.begin(), bounds_.end(),
                     [](const auto& each) { return each.upper == each.lower; });
}

void ResponseTimes::raise_lower_bounds(const std::vector<Ticks>& seen) {
  for (std::size_t task = 0; task < seen.size(); ++task) {
    bounds_[task].lower = std::max(bounds_[task].lower, seen[task]);
  }
}

void ResponseTimes::lower_upper_bound(std::size_t task, Ticks proved) {
  bounds_[task].upper = std::min(upper(task), proved);
}

void ResponseTimes::observe(std::vector<Release> releases) {
  sort_releases(releases);
  if (find_illegal_release(problem_.set, releases)) return;
  const std::vector<Ticks> finish = simulate(problem_.set, releases, charged_to(context_.budget));
  for (std::size_t job = 0; job < releases.size(); ++job) {
    Ticks& lower = bounds_[releases[job].task].lower;
    lower = std::max(lower, finish[job] - releases[job].time);
  }
}

void ResponseTimes::apply_closed_forms() {
  const bool by_task = problem_.guarantees().predictable() && !problem_.by_deadline();
  for (std::size_t task = 0; task < problem_.size(); ++task) {
    const bool never_waits =
        problem_.size() <= problem_.processors() || (by_task && task < problem_.processors());
    std::optional<Ticks> response;
    if (never_waits && context_.has(Shortcut::trivial)) {
      response = problem_.task(task).wcet;
    } else if (problem_.processors() == 1 && context_.has(Shortcut::one_processor)) {
      response = one_processor_response(problem_, task, context_.budget);
    }
    if (response) bounds_[task] = {*response, response};
  }
  if (exact() || !problem_.guarantees().predictable() || !problem_.deadlines_within_periods() ||
      !context_.has(Shortcut::response_bound)) {
    return;
  }
  ProvedResponses proved(problem_.size());
  make_response_bound(problem_, {8, false, 8}, proved, context_.budget)->finish();
  for (std::size_t task = 0; task < proved.size(); ++task)
    lower_upper_bound(task, proved[task].value_or(never));
}

// The idle-tasks order keeps every job's age and work, so the antichain shows every response time.
void ResponseTimes::explore_every_run() {
  BreadthFirst<IdleAntichainStore> search(problem_, context_.budget, OnFailure::stop_at_once);
  std::optional<Answer> answer;
  const std::optional<std::string> reason = reason_if_stopped([&] { answer = search.finish(); });
  raise_lower_bounds(search.automaton().longest_responses());
  if (!answer || answer->fails) throw Stopped(reason.value_or("internal error: the engines disagree"));
  for (std::size_t task = 0; task < bounds_.size(); ++task) lower_upper_bound(task, answer->responses[task]);
}

// Can a job of the task take longer than `response`? That is a schedulability question with a shorter limit.
ResponseTimes::Outcome ResponseTimes::ask(const std::string& algorithm, std::size_t task, Ticks response,
                                          Work work) {
  Problem question = problem_.by_deadline() ? problem_ : problem_.first_tasks(task + 1);
  ProvedResponses proved(question.size());
  for (std::size_t other = 0; other < question.size(); ++other) {
    question.allowed[other] = other == task ? response : upper(other);
    if (other != task) proved[other] = upper(other);
  }
  std::optional<Decision> decision;
  context_.budget.within(work, [&] {
    decision = algorithm == "auto" ? search_automatically(question, proved, context_)
                                   : search_with(algorithm, question, proved, context_);
  });
  if (!decision) return Outcome::undecided;
  if (decision->answer.fails) {
    observe(std::move(decision->answer.releases));
    if (bounds_[task].lower <= response) throw Stopped("internal error: a long response did not replay");
    return Outcome::exceeded;
  }
  for (std::size_t other = 0; other < question.size(); ++other) {
    lower_upper_bound(other, proved[other].value_or(question.allowed[other]));
  }
  return Outcome::holds;
}

// Questions are hardest near the true value. After one that the work allowed cannot answer, the two bounds
// are each moved towards it as far as they will go.
void ResponseTimes::bisect(const std::string& algorithm, std::size_t task, Work work) {
  const Ticks precision = (upper(task) - bounds_[task].lower) / 16;
  Ticks lowest_hard = never;
  Ticks highest_hard = 0;
  while (bounds_[task].lower < upper(task)) {
    Ticks from = bounds_[task].lower;
    Ticks to = std::min(upper(task), lowest_hard);
    const bool stuck = lowest_hard != never;
    if (stuck && to - from <= precision) {
      from = std::max(from, highest_hard + 1);
      to = upper(task);
      if (to - from <= precision) return;
    }
    const Ticks response = from + (to - from - 1) / 2;
    if (ask(algorithm, task, response, work) != Outcome::undecided) continue;
    lowest_hard = std::min(lowest_hard, response);
    highest_hard = std::max(highest_hard, response);
  }
}

void ResponseTimes::narrow(const std::string& algorithm) {
  for (std::size_t task = 0; task < bounds_.size(); ++task) lower_upper_bound(task, never);
  if (algorithm == "auto" && !exact()) apply_closed_forms();
  if (exact()) return;
  if (!problem_.guarantees().predictable() || !problem_.deadlines_within_periods())
    return explore_every_run();
  for (Work work = 2 * milliseconds_of_work; !exact(); work *= 6) {
    for (std::size_t task = 0; task < bounds_.size(); ++task) bisect(algorithm, task, work);
  }
}

}  // namespace schedcheck
