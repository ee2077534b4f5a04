// Lower bounds on response times, from runs that the simulator has replayed.
#include "checkers/witness_check.hpp"
#include "model/periodic_pattern.hpp"
#include "questions/responses/sources.hpp"

namespace schedcheck {

void observe(const Problem& problem, Run run, Simulation how, std::vector<Ticks>& seen,
             std::size_t most_jobs) {
  sort_releases(run.releases);
  if (find_illegal_choice(problem.set, run)) return;
  if (needs_every_job(problem.set)) {
    how.until = 0;
    for (const Release& release : run.releases)
      how.until = std::max(how.until, release.time + problem.task(release.task).deadline);
    if (!add_missing_jobs(problem.set, how.until, most_jobs, run.releases)) return;
  }
  const std::vector<Ticks> finish = simulate(problem.set, run, how);
  for (std::size_t job = 0; job < finish.size(); ++job) {
    const Release& release = run.releases[job];
    if (finish[job] != never) seen[release.task] = std::max(seen[release.task], finish[job] - release.time);
  }
}

void observe_at_once(const Problem& problem, std::vector<Ticks>& seen, const Context& context) {
  constexpr Ticks periods = 4;
  constexpr std::size_t most_jobs = 20'000;
  constexpr Work most_work = 20 * milliseconds_of_work;
  seen.resize(problem.size());
  for (std::size_t task = 0; task < seen.size(); ++task)
    seen[task] = std::max(seen[task], problem.task(task).jitter + problem.task(task).wcet);
  if (!context.has(Shortcut::synchronous)) return;
  if (std::optional<Run> run =
          periodic_run(problem, {problem.size()}, periods * problem.longest_period(), most_jobs))
    observe(problem, std::move(*run), {.most_steps = most_work / simulation_step_work(problem.size())}, seen,
            2 * most_jobs);
}

}  // namespace schedcheck
