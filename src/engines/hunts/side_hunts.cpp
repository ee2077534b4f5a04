// The local search on threads of its own, so that the caller's is left to the proofs.
#include <system_error>

#include "engines/hunts/hunts.hpp"

namespace schedcheck {
namespace {

class SideHunts final : public Engine {
 public:
  SideHunts(const Problem& problem, const Ledger& ledger, Context& context)
      : problem_(problem),
        ledger_(ledger),
        context_(context),
        own_(make_local_search(problem, ledger, context)),
        threads_from_(context.budget.spent() + context.tuning.side_hunts_head_start),
        safe_(problem.size()) {}
  SideHunts(const SideHunts&) = delete;
  SideHunts& operator=(const SideHunts&) = delete;

  ~SideHunts() override {
    stop_ = true;
    for (std::thread& thread : threads_) thread.join();
    if (!threads_.empty()) context_.workers.lend(0);
  }

  std::optional<Failure> advance() override {
    if (context_.budget.spent() >= threads_from_) start_threads();
    if (threads_.empty()) return own_->advance();
    for (std::size_t task = 0; task < safe_.size(); ++task) safe_[task] = ledger_.response(task).has_value();
    if (const std::lock_guard lock(mutex_); found_) return std::move(found_);
    // Most turns are charged without being taken, which leaves them to the proofs. The rest keep this thread
    // hunting once those have given up.
    if (++turns_ % context_.tuning.side_hunts_turns != 0) {
      context_.budget.spend(last_turn_work_);
      return std::nullopt;
    }
    const Work before = context_.budget.spent();
    std::optional<Failure> failure = own_->advance();
    last_turn_work_ = context_.budget.spent() - before;
    return failure;
  }

  [[nodiscard]] bool exhausted() const override { return own_->exhausted(); }

 private:
  // The exact search keeps half of the cores if it has a chance, and otherwise only the caller's.
  void start_threads() {
    threads_from_ = never;
    const unsigned cores = context_.workers.count();
    const unsigned wanted = context_.status.beyond_search ? cores - 1 : cores / 2;
    try {
      while (threads_.size() < wanted)
        threads_.emplace_back([this, seed = threads_.size() + 2] { hunt(seed); });
    } catch (const std::system_error&) {
      // The system has no more threads to give; those that started will do.
    }
    context_.workers.lend(threads_.size());
  }

  // Each has a budget and a ledger of its own. The ledger only tells it which victims to pass over.
  void hunt(std::uint64_t seed) {
    reason_if_stopped([&] {
      const Options options{.threads = 1, .stop = &stop_};
      Context context(options, context_.tuning);
      context.shortcuts = context_.shortcuts;
      Ledger ledger(problem_);
      const std::unique_ptr<Engine> search = make_local_search(problem_, ledger, context, seed);
      std::optional<Failure> failure;
      while (!failure && !search->exhausted() && !stop_) {
        for (std::size_t task = 0; task < safe_.size(); ++task) {
          if (safe_[task] && !ledger.response(task))
            ledger.record({task, {"", TimeModel::ticks, Assumes::no_failure}, problem_.allowed[task]});
        }
        failure = search->advance();
      }
      const std::lock_guard lock(mutex_);
      if (!found_) found_ = std::move(failure);
    });
  }

  const Problem& problem_;
  const Ledger& ledger_;
  Context& context_;
  std::unique_ptr<Engine> own_;
  Work threads_from_;
  Work last_turn_work_ = 0;
  int turns_ = 0;
  std::vector<std::atomic<bool>> safe_;  // by task
  std::atomic<bool> stop_ = false;
  std::mutex mutex_;
  std::optional<Failure> found_;
  std::vector<std::thread> threads_;
};

}  // namespace

std::unique_ptr<Engine> make_side_hunts(const Problem& problem, const Ledger& ledger, Context& context) {
  return std::make_unique<SideHunts>(problem, ledger, context);
}

}  // namespace schedcheck
