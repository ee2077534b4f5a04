// What a key or column heading means, whatever its case and style.
#pragma once

#include "input/quantity.hpp"
#include "model/task_fields.hpp"

namespace schedcheck {

enum class Meaning {
  unknown,
  remark,  // known to have no bearing on the analysis
  // Of a task
  wcet,
  deadline,
  period,
  name,
  priority,
  offset,
  jitter,
  pinning,
  // Of the set
  tasks,
  processors,
  processor_names,
  scheduler,
  priority_order,
  tick,
  arrivals,
  ties,
  id,
  meta,
  left_out,
  // Of either
  unit,
  kept_unread,  // an object of keys that `read` or --write carried over, and that are not to be read
  // Outside the model unless neutral
  partitioning,
  other_jitter,
  sections,
  suspension,
  dependencies,
  overhead,
  non_preemptive,
  preemptive,
  copies,
  speed,
};

constexpr bool is_time(Meaning meaning) {
  return meaning == Meaning::wcet || meaning == Meaning::deadline || meaning == Meaning::period;
}

// For those, and the times that may be 0; otherwise null.
const TaskField* field_of(Meaning meaning);
inline bool counts_time(Meaning meaning) { return field_of(meaning) != nullptr; }

Meaning meaning_of(const TaskField& field);

// What a task's key may be said to mean, for messages.
std::string task_meanings();

enum class Level { task, set };

struct Key {
  Meaning meaning = Meaning::unknown;
  std::string word;                          // in lower case, without punctuation or unit
  std::optional<Unit> unit;                  // as in "Period (ms)" or "period_us"
  std::string foreign_unit;                  // as in "WCET (cycles)"
  Meaning stands_in_for = Meaning::unknown;  // a rate for the period, and a utilisation for the wcet
  bool is_mapped = false;                    // the user has said what it means
  bool is_ignored = false;
  bool is_cleared = false;  // it is not read, and is known not to be what its name suggests

  [[nodiscard]] bool is_known() const {
    return meaning != Meaning::unknown || stands_in_for != Meaning::unknown;
  }
  [[nodiscard]] bool gives(Meaning wanted) const { return meaning == wanted || stands_in_for == wanted; }
};

// In lower case, split at punctuation and at the humps of camelCase.
std::vector<std::string> words_of(std::string_view text);

// `patterns` stand between spaces. A * at either end of one stands for any letters.
bool matches_any(std::string_view word, std::string_view patterns);
bool mentions(std::string_view text, std::string_view patterns);

Key read_key(std::string_view written, Level level);

// Whether a task's key has its meaning only by a word in it, as "RTOS priority" and "assigned_core" have.
bool is_qualified(const Key& key);

// Whether it has its meaning only by part of a word before its last, as "Resource owner" has.
bool is_about_something_else(std::string_view written, const Key& key);

// The name by which messages and --ignore know it.
std::string_view name_of(Meaning meaning);

// The key that gives it, as --map takes it.
std::string_view key_for(Meaning meaning);

// What an unknown key would mean if it is misspelt.
std::optional<Meaning> likely_intended(const Key& key, Level level);

}  // namespace schedcheck
