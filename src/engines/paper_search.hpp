// The paper's algorithms as engines. A search that ends without a failure has seen every response time, since
// the idle-tasks simulation keeps each job's age and work.
#pragma once

#include "engines/engine.hpp"
#include "engines/ledger.hpp"
#include "engines/paper/breadth_first.hpp"

namespace schedcheck {

template <class Store>
class PaperSearch final : public Engine {
 public:
  PaperSearch(const Problem& problem, Ledger& ledger, Budget& budget, OnFailure on_failure,
              bool wants_proof = false)
      : problem_(problem),
        search_(problem, budget, on_failure),
        ledger_(ledger),
        budget_(budget),
        wants_proof_(wants_proof) {}

  std::optional<Failure> advance() override {
    constexpr Work turn = 50 * microseconds_of_work;
    Failures failures = Failures::reachable;
    try {
      failures = search_.search(budget_.spent() + turn);
    } catch (const Stopped&) {
      search_.publish_counts();
      if (!search_.has_failure()) throw;
    }
    search_.publish_counts();
    if (failures == Failures::reachable) return search_.run_to_failure();
    if (failures == Failures::not_reachable) record_responses();
    return std::nullopt;
  }

  [[nodiscard]] bool exhausted() const override { return exhausted_; }

  // As finish(), but it pauses after `work`. It raises `seen` to the responses that came up on the way, also
  // if a limit ends it.
  std::optional<Failure> run_noting(std::vector<Ticks>& seen, Work work = never) {
    std::optional<Failure> failure;
    const std::optional<std::string> reason = reason_if_stopped([&] {
      for (const Work until = budget_.spent() + work; !failure && !exhausted_ && budget_.spent() < until;)
        failure = advance();
    });
    seen.resize(problem_.size());
    for (std::size_t task = 0; task < seen.size(); ++task) seen[task] = std::max(seen[task], longest(task));
    if (reason) throw Stopped(*reason);
    return failure;
  }

 private:
  [[nodiscard]] Ticks longest(std::size_t task) const {
    return search_.space().trace().longest_responses[task];
  }

  void record_responses() {
    exhausted_ = true;
    proof::ClosedStates closed{.periodic = problem_.periodic()};
    if (wants_proof_)
      search_.for_each_reached([&](const Word* state) { search_.space().add_row(state, closed.states); });
    const Grounds grounds{Store::algorithm, TimeModel::ticks, Assumes::no_failure, TieBreak::file,
                          evidence_if(wants_proof_, std::move(closed))};
    for (std::size_t task = 0; task < problem_.size(); ++task) ledger_.record({task, grounds, longest(task)});
  }

  const Problem& problem_;
  BreadthFirst<Store> search_;
  Ledger& ledger_;
  Budget& budget_;
  bool wants_proof_;
  bool exhausted_ = false;
};

}  // namespace schedcheck
