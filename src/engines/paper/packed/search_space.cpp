#include "engines/paper/packed/search_space.hpp"

namespace schedcheck {

SearchSpace::SearchSpace(const Problem& problem)
    : problem_(problem), layout_(problem), trace_(problem.size()) {
  if (packed_automaton_scope.covers(problem)) {
    packed_.emplace(problem, layout_, trace_);
  } else {
    general_.emplace(problem, trace_);
    successor_.resize(layout_.words());
  }
}

void SearchSpace::take_general_step(const Word* state, const std::function<bool(const Word*, bool)>& visit) {
  general_->for_each_successor(layout_.unpack(state), [&](const State& successor, bool fails) {
    for (std::size_t task = 0; task < successor.size(); ++task)
      layout_.set(successor_.data(), task, successor[task]);
    return visit(successor_.data(), fails);
  });
}

void SearchSpace::add_row(const Word* state, proof::Table& states) const {
  std::vector<Ticks> row;
  for (const auto& [next_arrival, remaining] : layout_.unpack(state))
    row.insert(row.end(), {next_arrival, remaining});
  states.add(row);
}

Run SearchSpace::run_along(const std::vector<std::vector<Word>>& path) {
  Run run;
  std::vector<Release>& releases = run.releases;
  std::vector<std::size_t> current_job(problem_.size());
  std::vector<Ticks> executed(problem_.size());
  const auto release = [&](std::size_t task, Ticks time, Ticks held) {
    current_job[task] = releases.size();
    executed[task] = 0;
    releases.push_back({task, time, problem_.task(task).wcet, held});
  };
  const auto record = [&](Ticks now) {
    std::vector<std::size_t> running;
    for (std::size_t task = 0; task < problem_.size(); ++task) {
      const Move& move = trace_.moves[task];
      if (move.released) release(task, now - move.held, move.held);
      if (move.ran) running.push_back(task);
      if (move.ran) ++executed[task];
      if (move.finished) releases[current_job[task]].execution = executed[task];
      if (move.queued_age > 0) release(task, now + 1 - move.queued_age, 0);
    }
    if (problem_.free_ties() && (run.ties.empty() || run.ties.back().order != running))
      run.ties.push_back({now, std::move(running)});
  };
  for (std::size_t step = 0; step + 1 < path.size(); ++step) {
    for_each_successor(path[step].data(), [&](const Word* successor, bool fails) {
      // A job that jitter makes late may finish in the same step, and leave no trace in the state.
      const bool taken = (fails || step + 2 < path.size() || !problem_.has_jitter()) &&
                         std::equal(path[step + 1].begin(), path[step + 1].end(), successor);
      if (taken) record(static_cast<Ticks>(step));
      return !taken;
    });
  }
  return run;
}

}  // namespace schedcheck
