#include "input/saved/matching.hpp"

#include <map>
#include <set>

#include "input/error.hpp"
#include "input/saved/dialects.hpp"
#include "model/task_fields.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

std::string parameters(const Task& task) {
  return "(" +
         join({std::to_string(task.wcet), std::to_string(task.deadline), std::to_string(task.period)}, ", ") +
         ")";
}

std::optional<std::string> find_other_difference(const SavedSet& saved, const Question& question) {
  if (find_overlap(question.set)) return "its processors overlap";
  for (std::size_t index = 0; index < saved.tasks.size(); ++index) {
    const Task& task = question.set.tasks[index];
    for (const TaskField& field : task_fields) {
      if (saved.tasks[index].*field.member != task.*field.member)
        return "the " + std::string(field.key) + " of " + in_quotes(task.name) + " differs";
    }
    std::vector<std::string> cpus;
    for (const int cpu : task.cpus) cpus.push_back(question.processor_name(cpu));
    if (saved.cpus[index] != cpus) return "the processors of " + in_quotes(task.name) + " differ";
  }
  return std::nullopt;
}

// Gives the question the priorities or the processors that the result assigned, as far as they fit it.
void adopt_assignment(const SavedResult& saved, Question& question) {
  const std::size_t tasks = question.set.tasks.size();
  if (saved.tasks.size() != tasks) return;
  if (saved.read_with.assign == Assign::priorities && saved.priority_order) {
    const std::set<std::size_t> named(saved.priority_order->begin(), saved.priority_order->end());
    if (saved.priority_order->size() == tasks && named.size() == tasks && *named.rbegin() < tasks)
      question.set_order(*saved.priority_order);
  }
  if (saved.read_with.assign != Assign::cpus) return;
  std::map<std::string, int> processors;
  for (int cpu = 0; cpu < question.set.processors; ++cpu)
    processors.emplace(question.processor_name(cpu), cpu);
  for (std::size_t task = 0; task < tasks; ++task) {
    const auto cpu = saved.cpus[task].size() == 1 ? processors.find(saved.cpus[task][0]) : processors.end();
    if (question.set.tasks[task].cpus.empty() && cpu != processors.end())
      question.change([&](TaskSet& set) { set.tasks[task].cpus = {cpu->second}; });
  }
}

std::optional<std::string> find_difference(const SavedSet& saved, const Question& question) {
  const std::vector<Task>& tasks = question.set.tasks;
  if (saved.tasks.size() != tasks.size()) {
    return "it has " + counted(saved.tasks.size(), "task") + ", and the file has " +
           std::to_string(tasks.size());
  }
  for (std::size_t index = 0; index < tasks.size(); ++index) {
    if (parameters(saved.tasks[index]) == parameters(tasks[index])) continue;
    return "(wcet, deadline, period) of " + in_quotes(tasks[index].name) + " is " + parameters(tasks[index]) +
           " ticks in the file, and " + parameters(saved.tasks[index]) + " in the result";
  }
  if (saved.rounded != question.unrounded.has_value()) return "only one of the two is rounded to the tick";
  if (saved.priority_order && *saved.priority_order != task_order(question.set))
    return "the priorities differ";
  return find_other_difference(saved, question);
}

Match compare(Input input, const SavedResult& saved, int processors) {
  Question& question = input.question;
  if (question.set.processors == 0) question.set_processors(processors);
  const auto is_beyond = [&](const Task& task) {
    return !task.cpus.empty() && task.cpus.back() >= processors;
  };
  if (question.set.processors != processors ||
      std::any_of(question.set.tasks.begin(), question.set.tasks.end(), is_beyond))
    return {std::move(input), "its processors differ"};
  if (saved.rounded_to_fit && question.scale.label != saved.read_with.tick)
    return {std::move(input), "its tick differs"};
  if (parse_tick(saved.read_with.tick).unit.has_value() == question.scale.unit.empty())
    return {std::move(input), "only one of the two has time units"};
  adopt_assignment(saved, question);
  std::optional<std::string> difference = find_difference(in_todays_terms(saved, question), question);
  return {std::move(input), std::move(difference)};
}

Match read_and_compare(const std::string& bytes, const SavedResult& saved, ReadOptions options,
                       int processors) {
  if (saved.rounded_to_fit) options.tick.clear();
  try {
    return compare(read_task_set(bytes, options), saved, processors);
  } catch (const InputError&) {
    options.tick.clear();
    return {read_task_set(bytes, options), "the file's times do not fit its tick, " + saved.read_with.tick};
  }
}

}  // namespace

// A result does not say whether its m was given, followed from the pinning, or was sought.
Match match_result(const std::string& bytes, const SavedResult& saved, const ReadOptions& options,
                   int processors) {
  std::vector<std::optional<int>> counts{processors, std::nullopt};
  if (saved.is_of_fewest) counts.emplace_back(0);
  std::optional<Match> first;
  std::optional<InputError> refusal;
  for (const std::optional<int> count : counts) {
    ReadOptions own = options;
    own.processors = count;
    try {
      Match match = read_and_compare(bytes, saved, own, processors);
      if (count == 0 && options.processors != 0) match.liberties.emplace_back("--m min");
      if (!match.difference) return match;
      if (!first) first = std::move(match);
    } catch (const InputError& error) {
      if (!refusal) refusal = error;
    }
  }
  if (first) return std::move(*first);
  throw InputError(*refusal);
}

}  // namespace schedcheck
