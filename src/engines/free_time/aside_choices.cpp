// Which tasks are worth setting aside when the idle time before a release is followed.
#include "engines/free_time/claim_search.hpp"
#include "model/arithmetic.hpp"

namespace schedcheck::free_time {

AsideChoices choices_to_set_aside(const System& system, std::size_t victim, std::size_t candidates) {
  // The part of the time that a task must run, to be of use often and at all.
  constexpr Ticks likely_above = 2;
  constexpr Ticks possible_above = 4;
  const std::vector<Rival>& tasks = system.tasks;
  std::vector<std::size_t> heavy;
  for (std::size_t task = 0; task < system.rivals_of(victim); ++task) {
    if (possible_above * tasks[task].wcet >= tasks[task].period) heavy.push_back(task);
  }
  std::stable_sort(heavy.begin(), heavy.end(), [&](std::size_t a, std::size_t b) {
    return Wide{tasks[a].wcet} * tasks[b].period > Wide{tasks[b].wcet} * tasks[a].period;
  });
  AsideChoices choices{{{}}};
  for (const std::size_t task : heavy) {
    if (likely_above * tasks[task].wcet < tasks[task].period || std::ssize(choices.all) == system.processors)
      break;
    choices.all.emplace_back(heavy.begin(), heavy.begin() + std::ssize(choices.all));
  }
  choices.likely = choices.all.size();
  heavy.resize(std::min(heavy.size(), candidates));
  for (unsigned members = 1; members < 1U << heavy.size(); ++members) {
    std::vector<std::size_t> choice;
    for (std::size_t place = 0; place < heavy.size(); ++place) {
      if ((members >> place & 1) != 0) choice.push_back(heavy[place]);
    }
    const bool is_new = choice.size() >= choices.likely || choice != choices.all[choice.size()];
    if (is_new && std::ssize(choice) < system.processors) choices.all.push_back(std::move(choice));
  }
  return choices;
}

}  // namespace schedcheck::free_time
