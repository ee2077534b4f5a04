// Verdicts on many sets that differ only in their wcets, their priorities, or which of the tasks they have. A
// run that made one of them miss often makes another, so the last few are tried before any search.
#pragma once

#include <deque>

#include "model/question.hpp"
#include "model/releases.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

struct Probe {
  Result result;         // its witness numbers the tasks as the whole set does
  bool misses = false;   // also where no witness was short enough
  bool is_final = true;  // more work would not change it

  [[nodiscard]] bool is_safe() const { return result.verdict == Verdict::schedulable; }
};

// Switches off, for as long as it lives, what only makes a result nicer.
class BareVerdicts {
 public:
  BareVerdicts(const Question& question, Context& context);

 private:
  Override<Tuning> tuning_;
  Override<bool> wants_proof_;
};

class Prober {
 public:
  Prober(const std::string& algorithm, Context& context) : algorithm_(algorithm), context_(context) {}

  // About the given tasks of the question alone, on the given processors. Throws Stopped if more than `work`
  // has run out.
  Probe ask(const Question& whole, const Cluster& part, Work work);

  // The same by the kept runs alone.
  std::optional<Result> replay(const Question& whole, const Cluster& part);

  // Whether the run makes a whole cluster miss. If so, it is kept.
  bool misses_with(Run run, const Question& whole);

  // For a witness in the terms of `whole`.
  void keep(const Witness& witness, Ticks parts_of_a_tick, const TaskSet& whole);

 private:
  struct KeptRun {
    Run run;  // an execution of 0 stands for the wcet, whatever that is
    Ticks parts_of_a_tick;
  };

  std::optional<Witness> confirm(const KeptRun& kept, const Question& own, const Cluster& part);

  const std::string& algorithm_;
  Context& context_;
  std::deque<KeptRun> kept_;  // the last to have worked comes first
};

}  // namespace schedcheck
