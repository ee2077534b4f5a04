#include "cli/batch/pipeline.hpp"

#include <condition_variable>
#include <mutex>
#include <thread>

#include "cli/signals.hpp"

namespace schedcheck::cli {
namespace {

// How far the threads may run ahead of a slow set. This is what keeps memory flat.
constexpr std::size_t most_waiting_records = 16384;
constexpr std::size_t most_waiting_bytes = 8 << 20;
constexpr std::size_t records_worth_a_wake_up = 256;

class Run {
 public:
  explicit Run(const Pipeline& pipeline) : pipeline_(pipeline) {}

  void run() {
    std::vector<std::thread> threads;
    guarded([&] {
      threads.reserve(pipeline_.threads);
      for (unsigned count = 0; count < pipeline_.threads; ++count) threads.emplace_back([this] { work(); });
      deliver_until_done(threads.size());
    });
    for (std::thread& thread : threads) thread.join();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  template <class Action>
  void guarded(const Action& action) {
    try {
      action();
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!error_) error_ = std::current_exception();
      stop_requested() = true;
      room_.notify_all();
    }
  }

  void work() {
    guarded([this] {
      while (check_one()) {
      }
    });
    const std::lock_guard lock(mutex_);
    ++finished_threads_;
    ready_.notify_one();
  }

  bool check_one() {
    std::unique_lock reading(input_mutex_);
    const std::optional<BatchItem> item = stop_requested() ? std::nullopt : pipeline_.next();
    if (!item) return false;
    std::unique_lock lock(mutex_);
    room_.wait(lock, [&] {
      return stop_requested() ||
             (waiting_.size() < most_waiting_records && waiting_bytes_ < most_waiting_bytes);
    });
    std::optional<BatchRecord>& slot = waiting_.emplace_back();  // a deque keeps references valid
    lock.unlock();
    reading.unlock();
    BatchRecord record = pipeline_.check(*item);
    if (stop_requested()) return false;
    lock.lock();
    waiting_bytes_ += record.line.size();
    slot = std::move(record);
    if (waiting_.size() >= records_worth_a_wake_up && waiting_.front()) ready_.notify_one();
    return true;
  }

  void deliver_until_done(std::size_t threads) {
    for (bool done = false; !done;) {
      std::vector<BatchRecord> records;
      std::unique_lock lock(mutex_);
      if (finished_threads_ < threads) ready_.wait_for(lock, std::chrono::milliseconds(50));
      done = finished_threads_ == threads;
      for (; !waiting_.empty() && waiting_.front(); waiting_.pop_front()) {
        records.push_back(std::move(waiting_.front()).value_or(BatchRecord{}));
        waiting_bytes_ -= records.back().line.size();
      }
      room_.notify_all();
      lock.unlock();
      pipeline_.deliver(records);
    }
  }

  const Pipeline& pipeline_;
  std::mutex input_mutex_;
  std::mutex mutex_;
  std::condition_variable ready_;
  std::condition_variable room_;
  std::deque<std::optional<BatchRecord>> waiting_;  // in input order; empty while a set is being checked
  std::size_t waiting_bytes_ = 0;
  std::size_t finished_threads_ = 0;
  std::exception_ptr error_;
};

}  // namespace

void run_pipeline(const Pipeline& pipeline) { Run(pipeline).run(); }

}  // namespace schedcheck::cli
