// The classical exact tests for one processor: processor demand for EDF and the schedulers that are as good,
// and response times over the busy period for fixed priority. Any deadlines; utilisation at most 1.
//
// The worst case is always the same: all tasks become ready together, at the end of their jitter, and then as
// often as they may, just after the longest job of lower priority has started if jobs cannot be preempted;
// and the job in question loses every free tie. So the cost follows the number of jobs in that busy period,
// not the tick.
#pragma once

#include "model/periodic_pattern.hpp"
#include "model/scope.hpp"
#include "runtime/budget.hpp"

namespace schedcheck {

inline constexpr Scope one_processor_scope{{"a scheduler that is optimal or keeps the order of jobs",
                                            [](const Guarantees& own) {
                                              return own.optimal_on_one_processor ||
                                                     own.job_order != JobOrder::varying;
                                            }},
                                           {Feature::late_deadline, Feature::jitter, Feature::free_ties}};

inline constexpr Scope one_processor_response_scope{
    one_processor_scope.schedulers,
    {Feature::late_deadline, Feature::overlong_job, Feature::jitter, Feature::free_ties}};

struct OneProcessorVerdict {
  std::string_view test;
  std::optional<PeriodicPattern> failing;  // empty if the set is schedulable
};

// Nothing if the busy period passes the time axis.
std::optional<OneProcessorVerdict> test_one_processor(const Problem& problem, Budget& budget);

// Under fixed priority, whether this task does, whatever the others do. Nothing with the same limit.
std::optional<bool> meets_its_deadline(const Problem& problem, std::size_t task, Budget& budget);

// The task's worst response, past its deadline too. Nothing with the same limit, where no formula is known,
// and where the work that can delay the task has a utilisation above 1.
std::optional<Ticks> one_processor_response(const Problem& problem, std::size_t task, bool schedulable,
                                            Budget& budget);

}  // namespace schedcheck
