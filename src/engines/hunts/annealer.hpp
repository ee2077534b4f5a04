// Simulated annealing over release times, aimed at one job. A move shifts one job, often to line it up with
// the start or end of another, which is where worst cases lie, and which does not depend on the tick.
#pragma once

#include "engines/engine.hpp"
#include "engines/hunts/gauge.hpp"
#include "runtime/random.hpp"
#include "runtime/tuning.hpp"

namespace schedcheck {

class Annealer {
 public:
  // The jobs start out periodic, in step with the victim.
  Annealer(const Scene& scene, const HuntTuning& tuning, Random& random, WorkMeter& meter);

  // Whether so few jobs fit around the victim's that the search is worth running.
  static bool is_practical(const Scene& scene);

  // Starts from arrivals that fit the scene instead. A heat below 1 keeps more of them.
  void start_from(Arrivals arrivals, double heat);

  // Stops early at a failure.
  std::optional<Failure> run(int moves);

  // The nearest to failing that the run has come.
  [[nodiscard]] const Arrivals& best_arrivals() const { return best_; }
  [[nodiscard]] Ticks best_margin() const { return best_margin_; }

 private:
  Ticks propose_time(std::size_t task);
  void place(std::size_t task, Ticks time, bool pack_earlier, bool pack_later);
  void measure(const std::vector<Arrival>& in_order, Reading& reading);
  bool accept(double temperature, double weight_of_fill);
  void move_one_job(double temperature, double weight_of_fill);
  std::optional<Failure> note_if_best();

  const Scene& scene_;
  const Problem& problem_;
  const HuntTuning& tuning_;
  Random& random_;
  WorkMeter& meter_;
  std::unique_ptr<Gauge> gauge_;
  Ticks typical_wcet_ = 1;
  double heat_ = 1;
  bool has_jitter_;
  std::vector<Arrival> as_ready_;

  Arrivals arrivals_;
  std::vector<Arrival> in_order_;
  Reading reading_;
  Arrivals best_;
  Ticks best_margin_ = never;

  // Of the move in hand
  std::vector<Ticks> before_move_;
  std::vector<Arrival> trial_in_order_;
  Reading trial_reading_;
};

}  // namespace schedcheck
