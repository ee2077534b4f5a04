// The terms of the backward lemmas. They are about predictable sporadic tasks with D <= T and no jitter,
// on the tick, with every job taking C, and up to the first failure. A tick is *busy*
// for a job if m tasks have a job above it. A job waits in busy ticks, and runs in all others.
//
// Lemma (placing). Let a job that is carried into a window have at most left(age) to do, where left never
// rises with age, nor falls by more than one a tick. A task then runs longest in the window if its last job
// is as recent as it may be while running in full, and the earlier ones lie a period apart. Were they later,
// the last would lose a tick for each that the carried one might gain. Were they earlier, that one would be
// older.
#pragma once

#include "checkers/proof/lemma.hpp"

namespace schedcheck::proof {

// These keep every sum within an int, and every loop short enough to wait for.
inline constexpr std::size_t most_tasks = 64;
inline constexpr Ticks longest_period = 65534;
inline constexpr Ticks longest_busy_stretch = 4096;

// What is asked of a task at an instant, just after its releases.
struct Ask {
  int left = 0;       // a job with at least so much to do; 0 asks for none
  int least_age = 0;  // no release more recently than this
  int most_age = 0;   // of that job
};
using Demand = std::vector<Ask>;

struct Placing {
  int whole;        // the work of the jobs that are released in the window
  int carried_age;  // of the one before, at its start
};

struct ProfiledTask {
  int wcet;
  int deadline;
  int period;
  std::vector<int> profile = {};  // by age: the most that a job has left, while that is not 0
  std::vector<int> oldest = {};   // by the work left: the greatest age that the profile allows

  [[nodiscard]] int most_left(int age) const { return age < std::ssize(profile) ? profile[age] : 0; }
  [[nodiscard]] int left_after_running(int age) const { return std::max(0, most_left(age - 1) - 1); }

  // The ticks that a job must have waited to meet the ask.
  [[nodiscard]] int debt(const Ask& ask) const {
    return ask.left > 0 ? ask.least_age - (wcet - ask.left) : 0;
  }

  // With the last job released so long after the window's start, which may be negative.
  [[nodiscard]] Placing place(int last_release) const {
    const int jobs = last_release < 0 ? 0 : last_release / period + 1;
    return {jobs * wcet, jobs * period - last_release};
  }

  // That placing, for a window that ends at the ask's instant.
  [[nodiscard]] Placing place(const Ask& ask, int window) const {
    return place(window - std::max(ask.least_age, wcet - ask.left));
  }

  // The most that the task runs in that window, with no job carried in. Negative if it must have one.
  [[nodiscard]] int fresh_work(const Ask& ask, int window) const {
    const auto [whole, age] = place(ask, window);
    return std::min(whole + std::max(0, wcet - age), place(window - ask.least_age).whole) - ask.left;
  }
};

// The most that a task can give to some busy ticks, with and without a job carried in. Negative if it cannot
// be.
struct Share {
  int fresh;
  int carrying;
};

// Whether the shares can fill every processor for so many ticks, with at most m - 1 jobs carried in.
inline bool can_fill(std::span<Share> shares, int processors, int ticks) {
  int total = 0;
  int carriers = processors - 1;
  for (Share& share : shares) {
    if (share.fresh < 0 && (share.carrying < 0 || carriers-- == 0)) return false;
    total += share.fresh < 0 ? share.carrying : share.fresh;
    share.carrying = share.fresh < 0 ? 0 : std::max(0, share.carrying - share.fresh);  // now its gain
  }
  for (; carriers > 0 && total < processors * ticks && !shares.empty(); --carriers) {
    Share& best = *std::max_element(shares.begin(), shares.end(),
                                    [](const Share& a, const Share& b) { return a.carrying < b.carrying; });
    total += std::exchange(best.carrying, 0);
  }
  return total >= processors * ticks;
}

struct ProfiledSet {
  std::vector<ProfiledTask> tasks;
  int processors;
  bool by_deadline;
  bool free_ties;

  [[nodiscard]] int size() const { return static_cast<int>(tasks.size()); }

  // The least age at which a job of `task` can rank above the job of `other` that has the given age.
  [[nodiscard]] int outranks_from(int task, int other, int age) const {
    constexpr int any_age = 1 << 20;
    if (!by_deadline) return task < other ? 0 : any_age;
    return tasks[task].deadline - tasks[other].deadline + age + (task >= other && !free_ties ? 1 : 0);
  }
};

}  // namespace schedcheck::proof
