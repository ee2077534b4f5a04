// Hunts for a failure with many runs of the packing and the annealer, longer each time, and most of them on
// the tasks that have come nearest to failing. It can only ever find a failure, never rule one out.
#include <cmath>

#include "engines/hunts/annealer.hpp"
#include "engines/hunts/hunts.hpp"
#include "engines/hunts/packing.hpp"

namespace schedcheck {
namespace {

class LocalSearch final : public Engine {
 public:
  LocalSearch(const Problem& problem, const Ledger& ledger, Context& context, std::uint64_t seed)
      : problem_(local_search_scope.admit(problem)),
        ledger_(ledger),
        context_(context),
        tuning_(context.tuning.hunt),
        random_(seed) {
    for (std::size_t task = problem.size(); task-- > 0;) targets_.push_back({task});
  }

  std::optional<Failure> advance() override {
    std::erase_if(targets_,
                  [&](const Target& target) { return target.impractical || ledger_.response(target.task); });
    if (targets_.empty()) return std::nullopt;
    Target& target = pick_target();
    std::optional<Failure> failure = run(target);
    std::stable_sort(targets_.begin(), targets_.end(),
                     [](const Target& a, const Target& b) { return a.nearness < b.nearness; });
    context_.status.nearest_miss = targets_.front().nearness;
    return failure;
  }

  [[nodiscard]] bool exhausted() const override { return targets_.empty(); }

 private:
  struct Target {
    std::size_t task;
    int runs = 0;
    bool impractical = false;
    // Of its best run
    double nearness = std::numeric_limits<double>::infinity();
    Ticks lead_in = 0;
    Arrivals arrivals = {};
  };

  // Each gets a first look. After that the work goes mostly to those that have come nearest.
  Target& pick_target() {
    for (Target& target : targets_) {
      if (target.runs == 0) return target;
    }
    std::size_t best = 0;
    const auto claim = [&](std::size_t place) {
      return (targets_[place].runs + 1.0) * std::pow(place + 1.0, tuning_.focus);
    };
    for (std::size_t place = 1; place < targets_.size(); ++place)
      best = claim(place) < claim(best) ? place : best;
    return targets_[best];
  }

  // A lead-in lets jobs be delayed before the victim arrives, but most failures need little of it.
  Ticks draw_lead_in(const Target& target) {
    const auto span = static_cast<double>(std::max(problem_.longest_period(), problem_.allowed[target.task]));
    const double share =
        (problem_.only_lower_indices_delay() ? tuning_.lead_in_by_priority : tuning_.lead_in) *
        (0.5 + 2 * random_.fraction());
    Ticks lead_in = static_cast<Ticks>(span * share) + 1;
    while (lead_in > 0 && !Annealer::is_practical({problem_, target.task, lead_in})) lead_in /= 2;
    return lead_in;
  }

  std::optional<Failure> run(Target& target) {
    ++target.runs;
    const double effort =
        std::min(tuning_.most_effort, tuning_.first_effort * std::pow(target.runs, tuning_.effort_power));
    const bool resumes = target.runs > 2 && random_.fraction() < tuning_.resumed;
    const Scene scene(problem_, target.task, resumes ? target.lead_in : draw_lead_in(target));
    target.impractical = !Annealer::is_practical(scene);
    if (target.impractical) return std::nullopt;
    WorkMeter meter(context_.budget);
    Annealer annealer(scene, tuning_, random_, meter);
    if (resumes) {
      annealer.start_from(target.arrivals, tuning_.resumed_heat);
    } else if (context_.has(Shortcut::packing)) {
      annealer.start_from(
          pack_boxes(scene, std::max(tuning_.least_sweeps, static_cast<int>(tuning_.sweeps * effort)),
                     tuning_, random_, meter),
          1);
    }
    std::optional<Failure> failure = annealer.run(static_cast<int>(tuning_.moves * effort));
    const double nearness = static_cast<double>(annealer.best_margin()) / static_cast<double>(scene.end);
    if (resumes || nearness <= target.nearness) {
      target.nearness = nearness;
      target.lead_in = scene.lead_in;
      target.arrivals = annealer.best_arrivals();
    }
    if (!failure) context_.budget.spend(meter.total());
    return failure;
  }

  const Problem& problem_;
  const Ledger& ledger_;
  Context& context_;
  const HuntTuning& tuning_;
  std::vector<Target> targets_;  // nearest to failing first
  Random random_;
};

}  // namespace

std::unique_ptr<Engine> make_local_search(const Problem& problem, const Ledger& ledger, Context& context,
                                          std::uint64_t seed) {
  return std::make_unique<LocalSearch>(problem, ledger, context, seed);
}

}  // namespace schedcheck
