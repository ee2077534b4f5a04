// What the test of single inequalities anneals: a small set, a run of it, and the choices of a proof.
#pragma once

#include <array>

#include "checkers/proof/free_time/proof.hpp"
#include "model/releases.hpp"
#include "support/inequality_steps.hpp"

namespace schedcheck::test {

inline constexpr Ticks longest_trial_period = 14;
inline constexpr Ticks before_the_victim = 24;  // in units
inline constexpr Ticks after_the_victim = 20;

// When a task's jobs arrive: one at `anchor`, and the others outward from it, each with a gap beyond the
// period.
struct Pattern {
  Ticks anchor = 0;
  std::array<Ticks, 6> gaps{};
  std::array<Ticks, 6> early{};  // how long before the end of its jitter each is ready
};

// All that is annealed. The victim arrives at 0.
struct Trial {
  Inequality inequality;
  TaskSet set;
  free_time::Rules rules;
  Ticks scale;
  std::size_t victim;
  std::vector<Pattern> patterns = {};
  Ticks work = 1;
  Ticks reach = 1;
  std::uint64_t table = 0;  // a bit for each reach that has an entry
  unsigned aside = 0;       // a bit for each task
  unsigned known_cases = 0;
};

Trial draw_trial(Inequality inequality, Random& random);

// By a little. If it is plain, no task gains jitter.
void change(Trial& trial, bool is_plain, Random& random);

Run run_of(const Trial& trial);
std::string describe(const Trial& trial);

}  // namespace schedcheck::test
