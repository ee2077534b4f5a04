// Turns priority numbers and their direction into levels.
#pragma once

#include "input/meaning/fields.hpp"
#include "input/meaning/ticks.hpp"
#include "input/reader.hpp"

namespace schedcheck {

bool uses_priorities(const std::string& scheduler);

class Priorities {
 public:
  // `fields_by_task` has an entry for each of `tasks`.
  Priorities(const std::vector<TimedTask>& tasks, const std::vector<Fields>& fields_by_task,
             const Fields& settings, const ReadOptions& options)
      : tasks_(tasks), task_fields_(fields_by_task), settings_(settings), options_(options) {}

  [[nodiscard]] bool are_given() const;
  [[nodiscard]] std::optional<PriorityOrder> stated_direction() const;

  // Whoever gives a direction believes that there are priorities. Throws InputError if none was read.
  void refuse_idle_direction() const;

  // By task, with 0 for the first to run and no gaps. Throws InputError unless every task has a priority and
  // the direction is known.
  [[nodiscard]] std::vector<std::int64_t> levels() const;

 private:
  [[nodiscard]] PriorityOrder direction(const std::vector<std::int64_t>& numbers) const;
  [[nodiscard]] std::string what_periods_say(const std::vector<std::int64_t>& numbers) const;
  void refuse_contrary_remarks(const std::vector<std::int64_t>& levels, std::int64_t last) const;

  const std::vector<TimedTask>& tasks_;
  const std::vector<Fields>& task_fields_;
  const Fields& settings_;
  const ReadOptions& options_;
};

}  // namespace schedcheck
