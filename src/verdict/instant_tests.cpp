#include "verdict/instant_tests.hpp"

#include "engines/bounds/density.hpp"
#include "engines/bounds/one_processor.hpp"
#include "engines/hunts/hunts.hpp"
#include "model/coarsening.hpp"

namespace schedcheck {
namespace {

constexpr Scope overlong_job_scope{any_scheduler, independent_tasks};
constexpr Scope overload_scope{any_scheduler,
                               {Feature::late_deadline, Feature::overlong_job, Feature::response_limit,
                                Feature::jitter, Feature::periodic, Feature::free_ties}};
constexpr Scope few_tasks_scope{any_scheduler,
                                {Feature::late_deadline, Feature::response_limit, Feature::jitter,
                                 Feature::periodic, Feature::free_ties}};

// With a processor for each task, no job waits past the end of its jitter.
void record_few_tasks(const Problem& problem, Ledger& ledger, const Evidence& evidence) {
  for (std::size_t task = 0; task < problem.size(); ++task) {
    ledger.record({task,
                   {"few-tasks", TimeModel::continuous, Assumes::no_failure, TieBreak::any, evidence},
                   problem.task(task).jitter + problem.task(task).wcet});
  }
}

// A miss is certain; what is left is to show one.
Finding show_certain_miss(const Problem& problem, const PeriodicPattern& pattern, std::string_view test,
                          Context& context) {
  const std::size_t most_jobs = context.tuning.most_certain_miss_jobs;
  if (most_jobs == 0) throw MissWithoutWitness("the " + std::string(test) + " test", most_jobs);
  std::optional<Failure> failure = make_periodic_hunt(problem, pattern, most_jobs, context.budget)->finish();
  if (!failure && problem.processors() > 1 && local_search_scope.covers(problem)) {
    const Ledger nothing(problem);
    context.budget.within(context.tuning.certain_miss_hunt_work,
                          [&] { failure = make_local_search(problem, nothing, context)->finish(); });
  }
  if (failure) return {std::move(*failure), test};
  throw MissWithoutWitness("the " + std::string(test) + " test", most_jobs);
}

// Demand does not depend on ties.
void record_one_processor(const Problem& problem, std::string_view test, bool any_tick, Ledger& ledger,
                          const Context& context) {
  const bool by_task = problem.guarantees().job_order == JobOrder::by_task;
  ledger.record_all_safe(test, any_tick ? TimeModel::continuous : TimeModel::ticks,
                         by_task ? problem.set.ties : TieBreak::any,
                         by_task ? evidence_if(context.wants_proof, proof::ResponseTime{any_tick})
                                 : evidence_if(context.wants_proof, proof::ProcessorDemand{any_tick}));
}

// For periodic tasks the test can only prove, as their offsets may rule out its worst case.
std::optional<Finding> test_on_one_processor(const Problem& problem, Ledger& ledger, Context& context) {
  const Problem sporadic = problem.as_sporadic();
  if (!one_processor_scope.covers(sporadic)) return std::nullopt;
  std::optional<OneProcessorVerdict> verdict;
  context.budget.within(problem.periodic() ? context.tuning.sporadic_test_work : never,
                        [&] { verdict = test_one_processor(sporadic, context.budget); });
  if (!verdict || (verdict->failing && problem.periodic())) return std::nullopt;
  if (verdict->failing) return show_certain_miss(problem, *verdict->failing, verdict->test, context);
  // Without preemption, a finer tick lets a job block for longer.
  record_one_processor(problem, verdict->test, problem.guarantees().preemptive, ledger, context);
  return std::nullopt;
}

}  // namespace

bool is_overloaded(const Problem& problem) {
  const auto falls_behind = [](const Task& task) { return task.wcet > task.period; };
  return overload_scope.covers(problem) &&
         (std::any_of(problem.set.tasks.begin(), problem.set.tasks.end(), falls_behind) ||
          compare_utilisation(problem.set.tasks, problem.set.processors) > 0);
}

std::optional<Failure> find_overlong_job(const Problem& problem) {
  if (!overlong_job_scope.covers(problem)) return std::nullopt;
  for (std::size_t task = 0; task < problem.size(); ++task) {
    const Task& own = problem.task(task);
    if (own.jitter + own.wcet > problem.allowed[task])
      return Failure{{{task, own.offset, own.wcet, own.jitter}}};
  }
  return std::nullopt;
}

std::optional<Finding> test_instantly(const Problem& problem, Ledger& ledger, Context& context) {
  if (std::optional<Failure> failure = find_overlong_job(problem))
    return Finding{*failure, "wcet-exceeds-deadline"};
  if (is_overloaded(problem)) {
    if (!context.has(Shortcut::trivial)) return std::nullopt;
    return show_certain_miss(problem, {problem.size()}, "overload", context);
  }
  const bool few_tasks = problem.size() <= problem.processors();
  if (context.has(Shortcut::trivial) && few_tasks && few_tasks_scope.covers(problem)) {
    record_few_tasks(problem, ledger, evidence_if(context.wants_proof, proof::FewTasks{}));
  } else if (context.has(Shortcut::density) && !few_tasks && density_scope.covers(problem) &&
             passes_density_test(problem)) {
    ledger.record_all_safe(name_of(Shortcut::density), TimeModel::continuous, TieBreak::any,
                           evidence_if(context.wants_proof, proof::Density{}));
  } else if (context.has(Shortcut::one_processor) && problem.processors() == 1) {
    return test_on_one_processor(problem, ledger, context);
  }
  return std::nullopt;
}

// Blocking falls short of a whole job by however little the blocker is ahead. With whole numbers, every lead
// below a tick gives the same counts of jobs and so the same verdict, and half a tick stands for them all.
void test_blocking_at_any_tick(const Problem& problem, Ledger& ledger, Context& context) {
  if (!context.has(Shortcut::one_processor) || problem.processors() > 1 || problem.guarantees().preemptive ||
      is_overloaded(problem))
    return;
  const Problem halved(subdivided(problem.as_sporadic().set, 2));
  if (!one_processor_scope.covers(halved)) return;
  const std::optional<OneProcessorVerdict> verdict = test_one_processor(halved, context.budget);
  if (verdict && !verdict->failing) record_one_processor(problem, verdict->test, true, ledger, context);
}

}  // namespace schedcheck
