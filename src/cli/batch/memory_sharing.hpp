// One memory budget for a whole batch. Each thread has an equal share, and a set that outgrows its share is
// run again alone with all of it, so that its verdict does not depend on the number of threads.
#pragma once

#include <mutex>
#include <shared_mutex>

#include "cli/batch/record.hpp"

namespace schedcheck::cli {

class MemorySharing {
 public:
  MemorySharing(std::uint64_t bytes, unsigned threads) : bytes_(bytes), threads_(threads) {}

  // Calls check(limit in bytes) once or twice.
  template <class Check>
  BatchRecord run(const Check& check) {
    std::unique_lock turn(turnstile_);
    std::shared_lock sharing(users_);
    turn.unlock();
    BatchRecord record = check(std::max<std::uint64_t>(1, bytes_ / threads_));
    sharing.unlock();
    if (!record.wants_memory || threads_ == 1) return record;
    turn.lock();
    const std::lock_guard alone(users_);
    return check(bytes_);
  }

 private:
  std::uint64_t bytes_;
  unsigned threads_;
  std::mutex turnstile_;  // holds new sets back while one waits to run alone
  std::shared_mutex users_;
};

}  // namespace schedcheck::cli
