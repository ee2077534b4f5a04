#include "analysis/strategy.hpp"

#include <cmath>

#include "analysis/bounds/density.hpp"
#include "analysis/bounds/one_processor.hpp"
#include "analysis/bounds/response_bound.hpp"
#include "analysis/hunts/coarse_copies.hpp"
#include "analysis/hunts/local_search.hpp"
#include "search/backward/backward_search.hpp"
#include "search/forward_search.hpp"
#include "search/paper/breadth_first.hpp"

namespace schedcheck {
namespace {

// Up to this period the exact searches are the best hope; past it, bounds and hunts are.
constexpr Ticks small_period = 300;
constexpr Work longest_head_start = 5000 * milliseconds_of_work;

Work capped(double work) {
  return static_cast<Work>(std::min(work, static_cast<double>(longest_head_start)));
}

std::optional<Answer> overlong_job(const Problem& problem) {
  for (std::size_t task = 0; task < problem.size(); ++task) {
    const Ticks wcet = problem.task(task).wcet;
    if (wcet > problem.allowed[task]) return Answer{true, {{task, 0, wcet}}};
  }
  return std::nullopt;
}

bool some_task_falls_behind(const Problem& problem) {
  return std::any_of(problem.set.tasks.begin(), problem.set.tasks.end(),
                     [](const Task& task) { return task.wcet > task.period; });
}

// The problem to which the response bound applies, if its proof carries over to this one.
std::optional<Problem> bounded_form(const Problem& problem) {
  if (some_task_falls_behind(problem)) return std::nullopt;
  Problem form = problem;
  if (problem.guarantees().follows_safe_edf) {
    form.scheduler = &find_scheduler("edf");
    return problem.deadlines_within_periods() ? std::optional(form) : std::nullopt;
  }
  if (!problem.guarantees().predictable() || problem.by_deadline()) return std::nullopt;
  // Shorter deadlines leave fixed priorities, and so the schedule, as they are.
  for (std::size_t index = 0; index < form.size(); ++index) {
    Task& task = form.set.tasks[index];
    task.deadline = std::min(task.deadline, task.period);
    form.allowed[index] = std::min(form.allowed[index], task.period);
  }
  return form;
}

// Builds the entrants of one race, and owns what they share.
class Lineup {
 public:
  Lineup(const Problem& problem, ProvedResponses& proved, Context& context)
      : problem_(problem),
        proved_(proved),
        context_(context),
        small_(problem.longest_period() <= small_period),
        own_terms_(problem.guarantees().predictable() && problem.deadlines_within_periods()),
        suits_antichains_(!why_outside_antichain_searches(problem)) {}

  Decision run(bool about_deadlines) {
    if (about_deadlines) {
      enter(Shortcut::synchronous, 1, 0, [this] {
        return make_periodic_hunt(problem_, {problem_.size()}, small_ ? 2'000 : 100'000, context_.budget);
      });
    }
    enter_bounds();
    enter_backward();
    enter(Shortcut::local_search, small_ ? 6 : 40, 0,
          [this] { return make_local_search(problem_, proved_, context_); });
    if (about_deadlines && own_terms_ && !small_) {
      enter(Shortcut::coarse_copies, 8, 2 * milliseconds_of_work,
            [this] { return make_coarse_copies(problem_, context_); });
    }
    enter_forward();
    return *race(entrants_, context_.budget);  // one entrant is exact, so there is an answer
  }

  const Progress& progress() {
    if (!progress_) record_responses(problem_, progress_.emplace(problem_, proved_, context_), proved_);
    return *progress_;
  }

 private:
  using Make = std::function<std::unique_ptr<Engine>()>;

  Entrant* enter(Shortcut shortcut, Work share, Work head_start, Make make) {
    if (!context_.has(shortcut)) return nullptr;
    return &entrants_.emplace_back(Entrant{name_of(shortcut), std::move(make), share, head_start});
  }

  void enter_bounds() {
    // With small numbers the backward search's profiles are both quicker and stronger.
    if (small_ && suits_antichains_ && context_.has(Shortcut::backward)) return;
    bounded_ = bounded_form(problem_);
    if (!bounded_) return;
    for (const int milestones : {1, 6, 24}) {
      const Work head_start = Work{200} * (milestones - 1) * milestones * microseconds_of_work;
      Entrant* entrant = enter(Shortcut::response_bound, 50, head_start, [this, milestones] {
        // Bounds for some tasks of another problem say nothing about this one.
        if (own_terms_)
          return make_response_bound(problem_, {milestones, false, 2 * (milestones - 1)}, proved_,
                                     context_.budget);
        borrowed_.resize(problem_.size());
        return make_response_bound(*bounded_, {milestones, true, 2 * (milestones - 1)}, borrowed_,
                                   context_.budget);
      });
      if (entrant != nullptr) entrant->in_continuous_time = true;
    }
  }

  void enter_backward() {
    if (!suits_antichains_) return;
    // One step lists the ways to choose m running tasks, and the profiles must be made first.
    const auto tasks = static_cast<double>(problem_.size());
    double choices = 1;
    for (int chosen = 0; chosen < problem_.set.processors && chosen < tasks; ++chosen) {
      choices *= (tasks - chosen) / (chosen + 1);
    }
    const double profiles = 2000 * tasks * tasks * static_cast<double>(problem_.longest_period());
    const Work head_start = capped((small_ ? 0 : profiles) + (problem_.size() > 20 ? 100 * choices : 0));
    Entrant* exact = enter(Shortcut::backward, small_ ? 40 : 8, head_start,
                           [this] { return make_backward_search(problem_, progress(), proved_, context_); });
    if (exact != nullptr) exact->exact = true;
    enter(Shortcut::beam, 4, head_start + milliseconds_of_work,
          [this] { return make_backward_beam(problem_, progress(), proved_, context_); });
  }

  // One step of a forward search has up to 2^n successors.
  void enter_forward() {
    const Work head_start = capped(std::ldexp(200, static_cast<int>(problem_.size())));
    const bool has_backward = suits_antichains_ && context_.has(Shortcut::backward);
    // It beats the backward search only now and then, on a few heavily loaded tasks.
    if (has_backward && problem_.size() > 7) return;
    if (suits_antichains_ && context_.has(Shortcut::forward)) {
      enter(Shortcut::forward, has_backward ? 1 : 40, head_start + (has_backward ? milliseconds_of_work : 0),
            [this] { return make_forward_search(problem_, context_); })
          ->exact = !has_backward;
    } else if (!has_backward) {
      const auto make = [this] {
        return std::make_unique<BreadthFirst<IdleAntichainStore>>(problem_, context_.budget,
                                                                  OnFailure::stop_at_once);
      };
      entrants_.push_back(
          {"acbf", make, small_ ? Work{40} : Work{1}, head_start + 20 * microseconds_of_work, true});
    }
  }

  const Problem& problem_;
  ProvedResponses& proved_;
  Context& context_;
  bool small_;
  bool own_terms_;  // the bounds and the fast hunts apply to the problem as it is
  bool suits_antichains_;
  std::optional<Problem> bounded_;
  ProvedResponses borrowed_;
  std::optional<Progress> progress_;
  std::vector<Entrant> entrants_;
};

// A miss is certain; what is left is to show one.
Decision show_certain_miss(const Problem& problem, const PeriodicPattern& pattern, std::string_view test,
                           Context& context) {
  const ProvedResponses nothing(problem.size());
  const Entrant periodic{
      test, [&] { return make_periodic_hunt(problem, pattern, max_witness_jobs, context.budget); }, 1};
  std::optional<Decision> decision = race({periodic}, context.budget);
  if (!decision && problem.processors() > 1) {
    const Entrant local{test, [&] { return make_local_search(problem, nothing, context); }, 1};
    context.budget.within(1000 * milliseconds_of_work, [&] { decision = race({local}, context.budget); });
  }
  if (decision) return *decision;
  throw Stopped("the " + std::string(test) +
                " test shows that a deadline can be missed, but no witness of at most " +
                std::to_string(max_witness_jobs) + " jobs was found");
}

std::optional<Decision> decide_instantly(const Problem& problem, Context& context) {
  const bool overloaded =
      some_task_falls_behind(problem) || compare_utilisation(problem.set.tasks, problem.set.processors) > 0;
  const bool few_tasks = problem.size() <= problem.processors();
  if (context.has(Shortcut::trivial)) {
    if (overloaded) return show_certain_miss(problem, {problem.size()}, "overload", context);
    if (few_tasks) return Decision{{}, "few-tasks", true};
  }
  if (overloaded) return std::nullopt;
  if (context.has(Shortcut::density) && problem.guarantees().follows_safe_edf && !few_tasks &&
      passes_density_test(problem)) {
    return Decision{{}, "density", true};
  }
  if (!context.has(Shortcut::one_processor) || problem.processors() > 1) return std::nullopt;
  const std::optional<OneProcessorVerdict> verdict = test_one_processor(problem, context.budget);
  if (!verdict) return std::nullopt;
  if (verdict->failing) return show_certain_miss(problem, *verdict->failing, verdict->test, context);
  // Without preemption, a finer tick lets a job block for longer.
  return Decision{{}, verdict->test, problem.guarantees().preemptive};
}

}  // namespace

Decision decide_automatically(const Problem& problem, ProvedResponses& proved, Context& context) {
  if (std::optional<Answer> answer = overlong_job(problem)) return {*answer, "wcet-exceeds-deadline"};
  if (std::optional<Decision> decision = decide_instantly(problem, context)) return *decision;
  return Lineup(problem, proved, context).run(true);
}

Decision search_automatically(const Problem& problem, ProvedResponses& proved, Context& context) {
  return Lineup(problem, proved, context).run(false);
}

Decision search_with(std::string_view algorithm, const Problem& problem, ProvedResponses& proved,
                     Context& context) {
  const bool forward = algorithm == name_of(Shortcut::forward);
  const std::string_view name = name_of(forward ? Shortcut::forward : Shortcut::backward);
  if (!forward) {
    if (std::optional<Answer> answer = overlong_job(problem)) return {*answer, name};
  }
  Lineup lineup(problem, proved, context);
  const auto engine = forward ? make_forward_search(problem, context)
                              : make_backward_search(problem, lineup.progress(), proved, context);
  return {*engine->finish(), name};  // both are exact
}

bool holds_in_continuous_time(const Problem& problem, Context& context) {
  const std::optional<Problem> form = bounded_form(problem);
  if (!form || !context.has(Shortcut::response_bound)) return false;
  ProvedResponses proved(problem.size());
  bool holds = false;
  context.budget.within(50 * milliseconds_of_work, [&] {
    holds = make_response_bound(*form, {1, true}, proved, context.budget)->finish().has_value();
  });
  return holds;
}

}  // namespace schedcheck
