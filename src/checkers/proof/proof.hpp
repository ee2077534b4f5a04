// A proof that a set is schedulable. Nothing in it is trusted. docs/soundness/proof-checker.md gives its
// stored form.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <variant>

#include "checkers/proof/free_time/proof.hpp"
#include "checkers/proof/table.hpp"

namespace schedcheck::proof {

// Each kind of step has its lemma in a file of its own. Tasks are numbered as a Problem sorts them.
struct FewTasks {};
struct Density {};
struct RepeatingRun {};

struct ProcessorDemand {
  bool any_tick = false;
};

struct ResponseTime {
  bool any_tick = false;
};

struct ClosedStates {
  bool periodic = false;
  bool by_work = false;  // a state with more work left covers one with less
  Table states = {};     // for each task: the time to its next arrival, and the work left
};

// What the backward search has found out about one task.
struct TaskPast {
  Table profile;  // the most that a job has left at age 1, 2 and so on, while that is not 0
  std::optional<Ticks> busy_stretch;  // the longest for which its rivals can keep every processor busy
  std::optional<Table> free_ticks;  // under fixed priority: a length, and the free ticks in any such stretch
  std::optional<Table> demands;     // with the task as the victim
  std::vector<free_time::Claim> idle_tables = {};  // under EDF: of the time before the victim's release
};

struct ClosedDemands {
  bool waste = false;
  std::vector<TaskPast> tasks = {};
};

using Step = std::variant<FewTasks, Density, ProcessorDemand, ResponseTime, RepeatingRun, free_time::Proof,
                          ClosedStates, ClosedDemands>;

inline constexpr std::array<const char*, std::variant_size_v<Step>> lemma_names{
    "few-tasks",     "density",   "processor-demand", "response-time",
    "repeating-run", "free-time", "closed-states",    "closed-demands"};
inline constexpr int format_version = 1;

// Steps about one cluster. Each may use those before it.
struct Argument {
  TieBreak ties = TieBreak::file;
  std::vector<std::shared_ptr<const Step>> steps = {};
};

struct Proof {
  std::vector<std::vector<Argument>> clusters = {};  // in the order of their processors
  Ticks parts_of_a_tick = 1;                         // the proof's tick is so many of the set's
};

}  // namespace schedcheck::proof
