#include "support/plain_runs.hpp"

#include "engines/paper/packed/idle_antichain_store.hpp"
#include "engines/paper/packed/search_space.hpp"
#include "model/coarsening.hpp"

namespace schedcheck::test {
namespace {

constexpr Ticks finest_scale = 3;

Problem scaled_problem(Problem problem, Ticks scale, TieBreak ties) {
  if (problem.can_tie() && ties == TieBreak::any) problem.set.ties = ties;
  problem.set = subdivided(problem.set, scale);
  for (Ticks& allowed : problem.allowed) allowed *= scale;
  return problem;
}

}  // namespace

// The idle-tasks order keeps every pending job as it is, so the antichain shows all that a job can do. Unlike
// acbf, this goes on past a failure, along the runs that have none.
std::optional<PlainRuns> PlainRuns::explore(const Problem& problem, std::size_t most_states) {
  const Options options;
  Budget budget(options);
  SearchSpace space(problem);
  IdleAntichainStore store(problem, space.layout(), budget);
  PlainRuns runs;
  for (const Task& task : problem.set.tasks)
    runs.tasks_.push_back({std::vector<Ticks>(task.wcet), task.jitter + task.wcet});
  const auto note = [&](const Word* state, bool fails) {
    for (std::size_t index = 0; index < problem.size(); ++index) {
      const auto [next_arrival, remaining] = space.layout().get(state, index);
      if (remaining == 0) continue;
      TaskRecord& record = runs.tasks_[index];
      const Ticks age = problem.task(index).period - next_arrival;
      const Ticks done = problem.task(index).wcet - remaining;
      record.longest_response = std::max(record.longest_response, age + remaining);
      if (!fails) record.longest_wait[done] = std::max(record.longest_wait[done], age - done);
    }
    runs.can_fail_ = runs.can_fail_ || fails;
    if (!fails) store.insert(state, no_row);
    return true;
  };
  store.insert(space.start().data(), no_row);
  for (RowId row = 0; row < store.log().size(); ++row) {
    if (row > most_states) return std::nullopt;
    store.end_step();
    if (store.kept_after_last_step(row)) space.for_each_successor(store.log()[row], note);
  }
  return runs;
}

std::optional<std::string> PlainRuns::refute(const Fact& fact, Ticks scale) const {
  const TaskRecord& record = tasks_[fact.task];
  const auto exceeds = [&](Ticks seen, Ticks claimed) { return seen * fact.parts > claimed * scale; };
  if (fact.response && exceeds(record.longest_response, *fact.response)) {
    return "a job takes " + std::to_string(record.longest_response) + ", not " +
           std::to_string(*fact.response);
  }
  for (const auto& [work, delay] : fact.milestones) {
    for (Ticks done = 0; done < std::ssize(record.longest_wait) && done * fact.parts < work * scale; ++done) {
      if (!exceeds(record.longest_wait[done], delay)) continue;
      return "a job waits " + std::to_string(record.longest_wait[done]) + " before it has run " +
             std::to_string(work) + ", not " + std::to_string(delay);
    }
  }
  return std::nullopt;
}

const std::optional<PlainRuns>& FactChecker::runs(std::size_t tasks, Ticks scale, TieBreak ties) {
  if (problem_.free_ties()) ties = TieBreak::any;
  const auto [entry, is_new] = explored_.try_emplace({tasks, scale, ties});
  const bool hopeless = is_new && scale > 2 && !runs(tasks, scale - 1, ties);
  if (is_new && !hopeless) {
    entry->second = PlainRuns::explore(scaled_problem(problem_.first_tasks(tasks), scale, ties),
                                       scale == 1 && ties == problem_.set.ties ? no_row : most_finer_states_);
  }
  return entry->second;
}

std::optional<std::string> FactChecker::refute(const Ledger& ledger) {
  for (const Fact& fact : ledger.facts()) {
    const bool above_only = fact.grounds.assumes == Assumes::no_failure_above;
    const std::string who = std::string(fact.grounds.prover) + " on task " + std::to_string(fact.task);
    if (above_only && !problem_.only_lower_indices_delay()) return who + ": later tasks can delay it";
    for (Ticks scale = 1; scale <= (fact.grounds.time == TimeModel::continuous ? finest_scale : 1); ++scale) {
      // Free ties make many more states, so on finer ticks they take turns with the file's order.
      const TieBreak ties = scale == finest_scale ? TieBreak::file : fact.grounds.ties;
      const std::optional<PlainRuns>& truth = runs(above_only ? fact.task + 1 : problem_.size(), scale, ties);
      if (const auto why = truth ? truth->refute(fact, scale) : std::nullopt) {
        return who + ", in parts of " + std::to_string(fact.parts) + " at scale " + std::to_string(scale) +
               ": " + *why;
      }
    }
  }
  return std::nullopt;
}

bool FactChecker::misses_at_a_finer_tick() {
  for (Ticks scale = 2; scale <= finest_scale; ++scale) {
    const std::optional<PlainRuns>& truth = runs(problem_.size(), scale, TieBreak::file);
    if (truth && truth->can_fail()) return true;
  }
  return false;
}

bool FactChecker::misses_with_other_ties() {
  const std::optional<PlainRuns>& truth = runs(problem_.size(), 1, TieBreak::any);
  return truth && truth->can_fail();
}

}  // namespace schedcheck::test
