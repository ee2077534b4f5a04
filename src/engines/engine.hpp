// Anything that may settle a problem, in steps short enough to share the time with others.
//
// An engine returns the failures that it finds, and the simulator replays them. What it proves goes into a
// Ledger, so one that is given no ledger, or a constant one, cannot make a set schedulable.
#pragma once

#include <memory>

#include "model/scope.hpp"
#include "runtime/budget.hpp"

namespace schedcheck {

// A run in which some job takes longer than it is allowed. Its releases may be in any order.
using Failure = Run;

// A job can miss, but no witness is short enough to be given.
class MissWithoutWitness : public Stopped {
 public:
  MissWithoutWitness(const std::string& shown_by, std::size_t most_jobs)
      : Stopped(shown_by + " shows that a deadline can be missed, but no witness of at most " +
                std::to_string(most_jobs) + " jobs was found") {}
};

class Engine {
 public:
  virtual ~Engine() = default;

  // Does some work, charged to the budget. Not to be called again after a failure or an exception.
  virtual std::optional<Failure> advance() = 0;

  // True once the engine has nothing left to try.
  [[nodiscard]] virtual bool exhausted() const = 0;

  std::optional<Failure> finish() {
    std::optional<Failure> failure;
    while (!failure && !exhausted()) failure = advance();
    return failure;
  }
};

}  // namespace schedcheck
