#include "search/paper/automaton.hpp"

namespace schedcheck {

Automaton::Automaton(const Problem& problem)
    : problem_(problem),
      layout_(problem),
      explore_early_completion_(!problem.guarantees().predictable()),
      next_(layout_.words()),
      moves_(problem.size()),
      longest_responses_(problem.size()) {}

std::vector<Word> Automaton::start() const {
  std::vector<Word> state(layout_.words());
  for (std::size_t task = 0; task < problem_.size(); ++task) layout_.set(state.data(), task, {0, 0});
  return state;
}

void Automaton::prepare(const Word* state) {
  contenders_.clear();
  for (std::size_t index = 0; index < problem_.size(); ++index) {
    const Task& task = problem_.task(index);
    const auto [next_arrival, remaining] = layout_.get(state, index);
    if (remaining == 0 && next_arrival > 0) {
      layout_.set(next_.data(), index, {next_arrival - 1, 0});
      moves_[index] = {};
      continue;
    }
    const bool optional = remaining == 0;
    const Ticks age = optional ? 0 : task.period - next_arrival;
    const Ticks work = optional ? task.wcet : remaining;
    const Urgency urgency = problem_.scheduler->urgency({task.deadline - age, work, work < task.wcet});
    // Insertion keeps tasks of equal urgency in index order.
    std::size_t place = contenders_.size();
    contenders_.emplace_back();
    for (; place > 0 && urgency < contenders_[place - 1].urgency; --place) {
      contenders_[place] = contenders_[place - 1];
    }
    contenders_[place] = {urgency, index, age + 1, work, optional};
  }
}

std::vector<Release> Automaton::releases_along(const std::vector<std::vector<Word>>& path) {
  std::vector<Release> releases;
  std::vector<std::size_t> current_job(problem_.size());
  std::vector<Ticks> executed(problem_.size());
  const auto release = [&](std::size_t task, Ticks time) {
    current_job[task] = releases.size();
    executed[task] = 0;
    releases.push_back({task, time, problem_.task(task).wcet});
  };
  const auto record = [&](Ticks now) {
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      const Move& move = moves_[task];
      if (move.released) release(task, now);
      if (move.ran) ++executed[task];
      if (move.finished) releases[current_job[task]].execution = executed[task];
      if (move.queued_age > 0) release(task, now + 1 - move.queued_age);
    }
  };
  for (std::size_t step = 0; step + 1 < path.size(); ++step) {
    for_each_successor(path[step].data(), [&](const Word* successor, bool /*fails*/) {
      const bool taken = std::equal(path[step + 1].begin(), path[step + 1].end(), successor);
      if (taken) record(static_cast<Ticks>(step));
      return !taken;
    });
  }
  return releases;
}

}  // namespace schedcheck
