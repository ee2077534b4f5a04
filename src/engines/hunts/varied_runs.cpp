// Hunts for a failure under periodic arrivals, by drawing what is left to choose: how long jobs are held and
// run, and who wins ties.
#include "engines/hunts/hunts.hpp"
#include "model/periodic_pattern.hpp"
#include "runtime/charged_simulation.hpp"
#include "runtime/random.hpp"

namespace schedcheck {
namespace {

class VariedRuns final : public Engine {
 public:
  VariedRuns(const Problem& problem, Context& context)
      : problem_(varied_runs_scope.admit(problem)), context_(context) {
    Ticks settling = 0;
    for (const Task& task : problem.set.tasks)
      settling = std::max(settling, task.offset - start_of(problem) + task.deadline);
    shortest_ = settling + problem.longest_period();
    longest_ = shortest_ + 2 * std::min(latest_release / 4, hyperperiod(problem.set.tasks));
  }

  // Half of the runs are short, a quarter twice as long, and so on.
  std::optional<Failure> advance() override {
    const Ticks length =
        static_cast<Ticks>(std::min<Wide>(longest_, Wide{shortest_} << std::countr_zero(++attempts_)));
    std::optional<Run> run =
        periodic_run(problem_, {problem_.size()}, length, context_.tuning.synchronous_jobs.large);
    if (!run) {
      longest_ = length / 2;
      return std::nullopt;
    }
    context_.budget.spend(100 * run->releases.size());
    const std::size_t victim = random_.below(problem_.size());
    if (problem_.has_jitter()) hold_jobs(*run, victim);
    if (!is_predictable(problem_)) shorten_jobs(*run);
    if (problem_.free_ties())
      random_.shuffle(run->ties.emplace_back(TieOrder{0, all_but(victim, problem_.size())}).order);
    Simulation how = charged_to(context_.budget);
    how.until = start_of(problem_) + length;
    return has_failure(problem_, *run, how) ? run : std::nullopt;
  }

  [[nodiscard]] bool exhausted() const override { return longest_ == 0; }

 private:
  // A job does most harm if it becomes ready just as the victim's does, or as soon after as it can.
  void hold_jobs(Run& run, std::size_t victim) {
    const Task& own = problem_.task(victim);
    const Ticks every = own.period * random_.between(1, 3);
    const Ticks first = own.offset + own.jitter + own.period * random_.below<Ticks>(3);
    const Ticks lead = problem_.guarantees().preemptive ? 0 : 1;
    const bool stray = random_.one_in(2);
    for (Release& release : run.releases) {
      const Ticks jitter = problem_.task(release.task).jitter;
      const Ticks since = release.time - first;
      const Ticks to_victim = since <= 0 ? -since : divide_up(since, every) * every - since;
      if (to_victim <= jitter) {
        release.held =
            std::max<Ticks>(0, to_victim - (release.task != victim && random_.one_in(2) ? lead : 0));
      } else if (stray && random_.one_in(3)) {
        release.held = random_.one_in(2) ? jitter : random_.between(0, jitter);
      } else {
        release.held = to_victim - jitter < every / 2 ? jitter : 0;
      }
    }
  }

  void shorten_jobs(Run& run) {
    constexpr int rarest = 6;  // as a power of 2
    const int rarity = 2 << random_.below(rarest);
    for (Release& release : run.releases) {
      if (!random_.one_in(rarity)) continue;
      release.execution =
          random_.between(random_.one_in(2) ? 1 : divide_up(release.execution, 2), release.execution);
    }
  }

  const Problem& problem_;
  Context& context_;
  Random random_{1};
  Ticks shortest_ = 0;
  Ticks longest_ = 0;
  std::uint64_t attempts_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_varied_runs(const Problem& problem, Context& context) {
  return std::make_unique<VariedRuns>(problem, context);
}

}  // namespace schedcheck
