// Lets several engines take turns, each with its share of the work, until the problem is settled.
#pragma once

#include "engines/engine.hpp"
#include "engines/ledger.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

struct Finding {
  Failure run;
  std::string_view found_by;
};

struct Terms {
  Work share = 0;
  double head_start = 0;  // an engine whose first step may be long waits until the others have had this work
  bool exact = false;     // it will settle the problem in the end, memory permitting
  Work most_work = never;
  std::vector<Work> later_shares =
      {};  // when its engine has ended, another is made for each of these in turn
};

struct Entrant {
  std::string_view name;
  std::function<std::unique_ptr<Engine>()> make;
  Terms terms;
};

class Race {
 public:
  Race(std::vector<Entrant> entrants, const Ledger& ledger, Context& context);

  // The ledger is complete, or every engine is exhausted.
  [[nodiscard]] bool is_over() const { return runners_.empty() || ledger_.complete(); }

  // An engine that runs out of memory is dropped. Throws Stopped when a limit ends the race, or no exact
  // engine is left.
  std::optional<Finding> take_turn();

  std::optional<Finding> finish();

 private:
  struct Runner {
    Entrant entrant;
    double clock;  // work done, over its share
    std::unique_ptr<Engine> engine = {};
    Work work = 0;
  };

  void retire(std::vector<Runner>::iterator runner);

  const Ledger& ledger_;
  Context& context_;
  std::vector<Runner> runners_;
};

}  // namespace schedcheck
