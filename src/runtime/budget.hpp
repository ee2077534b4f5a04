// One object answers "may I go on?" for time, memory and signals. Tables allocate through it.
#pragma once

#include <algorithm>
#include <chrono>
#include <limits>
#include <memory_resource>
#include <stdexcept>
#include <utility>

#include "schedcheck/analysis.hpp"

namespace schedcheck {

// An estimate of effort, about a nanosecond each. Engines take turns by work and not by the clock, so that
// a run can be repeated exactly.
using Work = std::uint64_t;
inline constexpr Work microseconds_of_work = 1000;
inline constexpr Work milliseconds_of_work = 1000 * microseconds_of_work;

// A limit has ended the analysis; what() is the reason to report.
class Stopped : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

class OutOfMemory : public Stopped {
  using Stopped::Stopped;
};

inline constexpr const char* reason_time_limit = "time limit reached";
inline constexpr const char* reason_memory_limit = "memory limit reached";
inline constexpr const char* reason_allocation_failed = "out of memory";
inline constexpr const char* reason_interrupted = "interrupted by a signal";
inline constexpr const char* reason_share_spent = "the work set aside for this was not enough";

// Gives a variable another value, until the end of the scope.
template <class Value>
class Override {
 public:
  Override(Value& variable, Value value) : variable_(variable), usual_(std::exchange(variable, value)) {}
  Override(const Override&) = delete;
  Override& operator=(const Override&) = delete;
  ~Override() { variable_ = usual_; }

 private:
  Value& variable_;
  Value usual_;
};

class Budget final : public std::pmr::memory_resource {
 public:
  explicit Budget(const Options& options) : options_(options) {}

  // Throws Stopped once time is up or a stop is asked for. Any thread may call this, and may allocate; the
  // other members are for the thread that runs the analysis.
  void check() const;

  // Records work done, and now and then checks the limits and reports progress.
  void spend(Work work) {
    spent_ += work;
    if (spent_ >= next_poll_) poll();
  }
  [[nodiscard]] Work spent() const { return spent_; }

  // Runs `attempt`, but abandons it and returns false once it has spent `work`.
  template <class Attempt>
  bool within(Work work, const Attempt& attempt) {
    try {
      const Override limit(work_limit_, std::min(work_limit_, spent_ + work));
      next_poll_ = std::min(next_poll_, work_limit_);
      attempt();
      return true;
    } catch (const WorkSpent&) {
      poll();
      return false;
    }
  }

  // Runs `attempt` as if a time limit fell after `work`, so that it keeps what it has found by then.
  template <class Attempt>
  auto with_share(Work work, const Attempt& attempt) {
    const Override end(share_end_, std::min(share_end_, spent_ + work));
    next_poll_ = std::min(next_poll_, share_end_);
    return attempt();
  }

  [[nodiscard]] bool has_share_left() const { return spent_ < share_end_; }
  // Until the innermost attempt or share ends.
  [[nodiscard]] Work work_left() const {
    return std::max(spent_, std::min(work_limit_, share_end_)) - spent_;
  }

  // As check(), but it also knows the shares. Call it after one, to learn whether more than that has run out.
  void poll();

  // Whether the memory limit allows this much in all.
  [[nodiscard]] bool fits(std::uint64_t bytes) const;

  void count_states(std::int64_t stored, std::uint64_t expanded, std::uint64_t depth) {
    counts_.states_stored += stored;
    counts_.states_expanded += expanded;
    counts_.depth = std::max(counts_.depth, depth);
  }
  [[nodiscard]] Statistics statistics() const;
  void reset_counts_to(const Statistics& earlier) { counts_ = earlier; }

 private:
  struct WorkSpent : std::exception {};

  [[nodiscard]] double elapsed_seconds() const;
  void* do_allocate(std::size_t bytes, std::size_t alignment) override;
  void do_deallocate(void* block, std::size_t bytes, std::size_t alignment) override;
  [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override {
    return this == &other;
  }

  const Options& options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double last_report_seconds_ = 0;
  Work spent_ = 0;
  Work next_poll_ = 0;
  Work work_limit_ = std::numeric_limits<Work>::max();
  Work share_end_ = std::numeric_limits<Work>::max();
  std::atomic<std::uint64_t> bytes_ = 0;
  std::atomic<std::uint64_t> peak_bytes_ = 0;
  Statistics counts_;
};

// Counts work on a thread that may not call Budget::spend, and still lets limits stop that thread promptly.
class WorkMeter {
 public:
  struct Overrun : std::exception {};

  explicit WorkMeter(const Budget& budget) : budget_(budget) {}

  // From now on, add() throws Overrun once it has counted more than the budget has left, and `grace`.
  void keep_to_budget(Work grace) {
    ceiling_ = total_ + std::min(budget_.work_left(), std::numeric_limits<Work>::max() / 2) + grace;
  }

  void add(Work work) {
    total_ += work;
    if (total_ < next_check_) return;
    next_check_ = total_ + milliseconds_of_work;
    budget_.check();
    if (total_ > ceiling_) throw Overrun();
  }
  [[nodiscard]] Work total() const { return total_; }

 private:
  const Budget& budget_;
  Work total_ = 0;
  Work next_check_ = milliseconds_of_work;
  Work ceiling_ = std::numeric_limits<Work>::max();
};

// Runs `attempt`, and returns the reason if a limit or a failed allocation ended it.
template <class Attempt>
std::optional<std::string> reason_if_stopped(const Attempt& attempt) {
  try {
    attempt();
    return std::nullopt;
  } catch (const Stopped& stopped) {
    return stopped.what();
  } catch (const std::bad_alloc&) {
    return reason_allocation_failed;
  }
}

}  // namespace schedcheck
