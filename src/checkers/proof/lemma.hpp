// What the lemmas share. Each takes a cluster, and either throws Flaw or says what its step shows.
#pragma once

#include <memory_resource>
#include <stdexcept>
#include <utility>

#include "checkers/proof/proof.hpp"
#include "model/scope.hpp"

namespace schedcheck::proof {

class Flaw : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A list that should be closed has nothing that covers this row.
struct MissingRow : Flaw {
  explicit MissingRow(std::vector<Ticks> own_row) : Flaw(describe(own_row)), row(std::move(own_row)) {}

  static std::string describe(Row row) {
    std::string text = "its list is not closed, as nothing covers";
    for (const Ticks number : row) text.append(" ").append(std::to_string(number));
    return text;
  }

  std::vector<Ticks> row;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Flaw(otherwise);
}

// Lets the caller's limits stop a check: both may throw.
struct Meter {
  std::function<void(std::size_t)> count = [](std::size_t /*steps*/) {};
  std::pmr::memory_resource* memory = std::pmr::get_default_resource();
};

// The runs that a statement is about, beyond those on the tick with ties broken in the order of the file.
struct Runs {
  bool any_tick = false;
  bool any_ties = false;
};

// By task. A job *fails* once it has waited longer than D - C. A bound R says that no job of the task has
// waited longer than R - C, up to and including the first instant at which any job fails. Under
// preemptive fixed priority with no free ties, it may also assume that the tasks above never fail.
using Responses = std::vector<std::optional<Ticks>>;

struct Shown {
  Runs runs;  // and in any case with the problem's own ties
  Responses responses;
};

inline Shown none_fails(const Problem& problem, Runs runs) {
  return {runs, {problem.allowed.begin(), problem.allowed.end()}};
}

struct Given {
  const Problem& problem;
  const Responses& responses;  // on the tick, from the steps before
  const Meter& meter;
};

// A lemma can get at the problem only by naming its scope.
class Premises {
 public:
  Premises(const Problem& problem, const Responses& responses, const Meter& meter)
      : given_{problem, responses, meter} {}

  [[nodiscard]] const Given& within(const Scope& scope) const {
    if (const auto why = scope.objection(given_.problem)) throw Flaw("its lemma does not apply, as " + *why);
    return given_;
  }

 private:
  Given given_;
};

Shown check(const FewTasks& step, const Premises& premises);
Shown check(const Density& step, const Premises& premises);
Shown check(const ProcessorDemand& step, const Premises& premises);
Shown check(const ResponseTime& step, const Premises& premises);
Shown check(const RepeatingRun& step, const Premises& premises);
Shown check(const free_time::Proof& step, const Premises& premises);
Shown check(const ClosedStates& step, const Premises& premises);
Shown check(const ClosedDemands& step, const Premises& premises);

}  // namespace schedcheck::proof
