// Simulates the tasks becoming ready together and then as often as they may, for longer and longer.
#include "engines/hunts/hunts.hpp"
#include "runtime/charged_simulation.hpp"

namespace schedcheck {
namespace {

class PeriodicHunt final : public Engine {
 public:
  PeriodicHunt(const Problem& problem, const PeriodicPattern& pattern, std::size_t most_jobs, Budget& budget)
      : problem_(periodic_hunt_scope.admit(problem)),
        pattern_(pattern),
        most_jobs_(most_jobs),
        budget_(budget),
        stride_(2 * problem.longest_period()) {}

  std::optional<Failure> advance() override {
    const Ticks horizon = std::min(latest_release, reached_ + stride_);
    std::optional<Run> run = periodic_run(problem_, pattern_, horizon, most_jobs_);
    if (!run) {
      stride_ /= 2;
      exhausted_ = stride_ <= reached_ / 4;
      return std::nullopt;
    }
    constexpr std::size_t bytes_per_job = 100;  // here, in the simulator, and while a witness is trimmed
    if (!budget_.fits(run->releases.size() * bytes_per_job)) throw OutOfMemory(reason_memory_limit);
    Simulation how = charged_to(budget_);
    // Later, the jobs that are left out might have prevented a miss.
    if (needs_every_job(problem_.set)) how.until = start_of(problem_) + horizon;
    if (first_miss(problem_.set, *run, how)) return run;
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

std::unique_ptr<Engine> make_periodic_hunt(const Problem& problem, const PeriodicPattern& pattern,
                                           std::size_t most_jobs, Budget& budget) {
  return std::make_unique<PeriodicHunt>(problem, pattern, most_jobs, budget);
}

}  // namespace schedcheck
