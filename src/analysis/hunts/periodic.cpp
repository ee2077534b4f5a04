#include "analysis/hunts/periodic.hpp"

namespace schedcheck {
namespace {

class PeriodicHunt final : public Engine {
 public:
  PeriodicHunt(const Problem& problem, const PeriodicPattern& pattern, std::size_t most_jobs, Budget& budget)
      : problem_(problem),
        pattern_(pattern),
        most_jobs_(most_jobs),
        budget_(budget),
        stride_(2 * problem.longest_period()) {}

  std::optional<Answer> advance() override {
    const Ticks horizon = std::min(latest_release, reached_ + stride_);
    auto releases = periodic_releases(problem_, pattern_, horizon, most_jobs_);
    if (!releases) {
      stride_ /= 2;
      exhausted_ = stride_ <= reached_ / 4;
      return std::nullopt;
    }
    constexpr std::size_t bytes_per_job = 100;  // here, in the simulator, and while a witness is trimmed
    if (!budget_.fits(releases->size() * bytes_per_job)) throw OutOfMemory(reason_memory_limit);
    if (first_miss(problem_.set, *releases, charged_to(budget_))) return Answer{true, std::move(*releases)};
    reached_ = horizon;
    stride_ = 2 * horizon;
    exhausted_ = horizon == latest_release;
    return std::nullopt;
  }

  [[nodiscard]] bool exhausted() const override { return exhausted_; }

 private:
  const Problem& problem_;
  PeriodicPattern pattern_;
  std::size_t most_jobs_;
  Budget& budget_;
  Ticks reached_ = 0;
  Ticks stride_;
  bool exhausted_ = false;
};

}  // namespace

std::optional<std::vector<Release>> periodic_releases(const Problem& problem, const PeriodicPattern& pattern,
                                                      Ticks horizon, std::size_t most_jobs) {
  Wide jobs = 0;
  for (std::size_t task = 0; task < pattern.tasks; ++task)
    jobs += divide_up(horizon, problem.task(task).period);
  if (jobs > most_jobs) return std::nullopt;
  std::vector<Release> releases;
  releases.reserve(static_cast<std::size_t>(jobs) + 1);
  if (pattern.blocker) releases.push_back({*pattern.blocker, 0, problem.task(*pattern.blocker).wcet});
  for (std::size_t task = 0; task < pattern.tasks; ++task) {
    if (task == pattern.blocker) continue;
    for (Ticks time = pattern.blocker ? 1 : 0; time < horizon; time += problem.task(task).period) {
      releases.push_back({task, time, problem.task(task).wcet});
    }
  }
  sort_releases(releases);
  return releases;
}

Simulation charged_to(Budget& budget) {
  return {.on_step = [&budget](std::size_t jobs) { budget.spend(40 + 12 * jobs); }};
}

std::unique_ptr<Engine> make_periodic_hunt(const Problem& problem, const PeriodicPattern& pattern,
                                           std::size_t most_jobs, Budget& budget) {
  return std::make_unique<PeriodicHunt>(problem, pattern, most_jobs, budget);
}

}  // namespace schedcheck
