// Chooses the tick, and counts every time in it.
#pragma once

#include "input/quantity.hpp"
#include "model/task_fields.hpp"

namespace schedcheck {

inline constexpr int digits_of_max_ticks = 15;

struct TimeValue {
  // Of a time that comes from a rate or a utilisation.
  struct StandIn {
    Quantity precise;
    Decimal source;  // in hertz, or as a share
  };

  [[nodiscard]] bool is_rounded() const { return stand_in && stand_in->precise.text() != quantity.text(); }
  void make_precise() {
    if (stand_in) quantity = stand_in->precise;
  }

  Quantity quantity;
  std::string key;  // for messages
  std::optional<StandIn> stand_in = {};
};

struct TimedTask {
  // Calls visit(value, its TaskField).
  template <class Visit>
  void for_each_time(const Visit& visit) const {
    visit(wcet, task_fields[0]);
    visit(deadline, task_fields[1]);
    visit(period, task_fields[2]);
    for (const auto& [field, value] : optional_times) visit(value, *field);
  }

  std::string place;
  std::string name;
  TimeValue wcet;
  TimeValue deadline;
  TimeValue period;
  std::vector<std::pair<const TaskField*, TimeValue>> optional_times = {};  // those that are above 0
  std::vector<int> cpus = {};
};

bool has_rounded(const std::vector<TimedTask>& tasks, TimeValue TimedTask::*time);

// `shape` gives all but the tasks. With no `tick`, the resolution of the values and of the `instants` is
// used, or a tick to fit if that is too fine. A coarser one rounds them pessimistically. Throws InputError.
Question count_in_ticks(const std::vector<TimedTask>& tasks, TaskSet shape, std::optional<Quantity> tick,
                        const std::vector<Quantity>& instants);

// If the set fits the processors only because the tick keeps its arrivals further apart than its periods do.
std::optional<std::string> rounding_warning(const Question& question);

}  // namespace schedcheck
