#include "model/scope.hpp"

#include <stdexcept>

namespace schedcheck {
namespace {

std::string_view what_rules_out(Feature feature) {
  switch (feature) {
    case Feature::late_deadline:
      return "every deadline to be within its period";
    case Feature::overlong_job:
      return "every wcet to be within its deadline and its period";
    case Feature::response_limit:
    case Feature::late_response:
      return "the question to be about deadlines";
    case Feature::jitter:
      return "tasks without jitter";
    case Feature::periodic:
      return "sporadic arrivals";
    case Feature::free_ties:
      return "ties to go by the order of the tasks";
    case Feature::unknown:
      break;
  }
  return "settings that it knows";
}

struct Need {
  std::string_view what;
  Ticks at_most = 0;
};

std::optional<Need> unmet_need(const Scope& scope, const Traits& traits) {
  const std::vector<Task>& tasks = traits.set.tasks;
  if (!scope.schedulers.contains(traits.guarantees)) return {{scope.schedulers.description}};
  if (const std::optional<Feature> extra = traits.features.first_not_in(scope.features))
    return {{what_rules_out(*extra)}};
  if (!scope.takes_equal_priorities && traits.features.has(Feature::free_ties) &&
      traits.guarantees.job_order == JobOrder::by_task)
    return {{"equal priorities to go by the order of the tasks"}};
  if (tasks.size() > scope.most_tasks) return {{"the number of tasks", static_cast<Ticks>(scope.most_tasks)}};
  for (const Task& task : tasks) {
    if (task.wcet + task.period > scope.most_wcet_plus_period)
      return {{"each task's wcet plus period, in ticks,", scope.most_wcet_plus_period}};
  }
  return std::nullopt;
}

}  // namespace

bool Scope::covers(const Traits& traits) const { return !unmet_need(*this, traits); }

std::optional<std::string> Scope::objection(const Traits& traits) const {
  const std::optional<Need> need = unmet_need(*this, traits);
  if (!need) return std::nullopt;
  return "it needs " + std::string(need->what) +
         (need->at_most > 0 ? " to be at most " + std::to_string(need->at_most) : "");
}

const Problem& Scope::admit(const Problem& problem) const {
  if (const std::optional<std::string> why = objection(problem))
    throw std::logic_error("internal error: an engine was given a set that it cannot take, as " + *why);
  return problem;
}

void Scope::demand(const TaskSet& set, const std::string& who) const {
  if (const std::optional<std::string> why = objection(set))
    throw std::invalid_argument(who + " cannot take this set: " + *why);
}

}  // namespace schedcheck
