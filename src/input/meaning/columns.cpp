// Judges each key by its values and by the keys beside it, where its name alone would mislead.
#include <algorithm>
#include <cmath>

#include "input/meaning/processor_list.hpp"
#include "input/meaning/records.hpp"
#include "input/resemblance.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;

struct Cell {
  const Value* value;
  const Record* task;  // null for a setting
};

struct Column {
  std::string written;
  Key* key;
  std::vector<Cell> cells = {};

  template <class Test>
  [[nodiscard]] bool all(const Test& test) const {
    return std::all_of(cells.begin(), cells.end(), [&](const Cell& cell) { return test(*cell.value); });
  }

  void leave_unread(bool is_cleared = true) const {
    key->meaning = key->stands_in_for = Meaning::unknown;
    key->is_cleared = is_cleared;
  }
};

Meaning given_by(const Key& key) {
  return key.stands_in_for == Meaning::unknown ? key.meaning : key.stands_in_for;
}

std::optional<Quantity> number_in(const Value& value) {
  try {
    return Notation().parse(value.text);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool is_prose(const Value& value) {
  return value.is(Kind::string) && !has_digit(value.text) && !is_one(value);
}

class Judge {
 public:
  Judge(const Document& document, FieldSorter& sorter) : document_(document), sorter_(sorter) {}

  void add(const Value& value, const Record* task) {
    Key& key = sorter_.key_of(value.key, task != nullptr ? Level::task : Level::set);
    if (key.is_ignored || value.is(Kind::null)) return;
    const auto [place, is_new] = places_.try_emplace(&key, columns_.size());
    if (is_new) columns_.push_back({value.key, &key});
    columns_[place->second].cells.push_back({&value, task});
  }

  void run() {
    for (const Column& column : columns_) {
      if (!column.key->is_mapped) judge(column);
    }
  }

 private:
  template <class Test>
  [[nodiscard]] bool has_rival(const Column& column, const Test& test) const {
    return column.key->is_known() && std::any_of(columns_.begin(), columns_.end(), [&](const Column& other) {
             return &other != &column && given_by(*other.key) == given_by(*column.key) && test(*other.key) &&
                    (other.cells[0].task == nullptr) == (column.cells[0].task == nullptr);
           });
  }

  void judge(const Column& column) {
    const Key& key = *column.key;
    const bool is_of_tasks = column.cells[0].task != nullptr;
    if (key.meaning == Meaning::kept_unread &&
        !column.all([](const Value& value) { return value.is(Kind::object); }))
      return column.leave_unread(false);
    if (key.meaning != Meaning::name && has_rival(column, [](const Key& other) { return other.is_mapped; }))
      return column.leave_unread();
    if (!is_of_tasks) return;
    if (document_.passed_over.contains(column.written)) return column.leave_unread();
    switch (key.meaning) {
      case Meaning::unknown:
        return clear_unless_times(column);
      case Meaning::pinning:
        if (is_an_amount(column) || is_the_load(column)) column.leave_unread();
        return;
      case Meaning::sections:
        if (column.all([](const Value& value) {
              return resemblance_of_text(value.text) == Resemblance::processor;
            })) {
          column.key->meaning = Meaning::pinning;
          return;
        }
        [[fallthrough]];
      case Meaning::other_jitter:
      case Meaning::overhead:
      case Meaning::dependencies:
        if (is_about_something_else(column.written, key) && column.all(is_prose)) column.leave_unread();
        return;
      default:
        // "WCET (cycles)" beside "WCET (us)"
        const auto is_a_time = [](const Key& other) {
          return counts_time(other.meaning) && other.foreign_unit.empty();
        };
        if (counts_time(key.meaning) && !is_a_time(key) && has_rival(column, is_a_time))
          column.leave_unread(is_unit_of_no_time(key.foreign_unit));
    }
  }

  // A word near "period" is no misspelling of it if it holds no number.
  static void clear_unless_times(const Column& column) {
    const std::optional<Meaning> intended = likely_intended(*column.key, Level::task);
    if (intended && is_time(*intended) && column.all(is_prose)) column.key->is_cleared = true;
  }

  // Processors are counted in nothing, and come whole.
  static bool is_an_amount(const Column& column) {
    const Key& key = *column.key;
    const auto is_measured = [](const Value& value) {
      const std::optional<Quantity> number =
          value.text.find(',') == std::string::npos ? number_in(value) : std::nullopt;
      return value.text.ends_with('%') || (number && (number->unit || number->value.exponent < 0));
    };
    // An unknown word in brackets may be a remark, but hardly beside numbers that few machines have.
    const auto is_small = [&](const Value& value) {
      return parse_whole_number(value.text).value_or(0) <= std::ssize(column.cells) + few_processors;
    };
    const bool has_unit = is_unit_of_no_time(key.foreign_unit) ||
                          (!key.foreign_unit.empty() && !has_digit(key.foreign_unit) &&
                           !matches_any(key.foreign_unit, "id no nr number index") && !column.all(is_small));
    return key.unit || has_unit ||
           (key.word != "cpus" && !column.all([&](const Value& value) { return !is_measured(value); }));
  }

  [[nodiscard]] std::optional<long double> time_of(const Record& task, Meaning meaning) const {
    for (const Value& field : task.fields) {
      const Key& key = sorter_.key_of(field.key, Level::task);
      std::optional<Quantity> time = key.meaning == meaning ? number_in(field) : std::nullopt;
      if (time && !time->unit) time->unit = key.unit;
      if (time) return time->approximate();
    }
    return std::nullopt;
  }

  // Each value is the task's utilisation in percent, and they are too large to be so by chance.
  [[nodiscard]] bool is_the_load(const Column& column) const {
    const long double by_chance = std::max<std::size_t>(8, column.cells.size());
    long double largest = 0;
    for (const auto& [value, task] : column.cells) {
      const std::optional<Quantity> number = looks_numeric(value->text) ? number_in(*value) : std::nullopt;
      const auto wcet = time_of(*task, Meaning::wcet);
      const auto period = time_of(*task, Meaning::period);
      if (!number || !wcet || !period || std::abs(number->approximate() * *period - 100 * *wcet) > *period)
        return false;
      largest = std::max(largest, number->approximate());
    }
    return column.key->word != "cpus" && largest > by_chance;
  }

  const Document& document_;
  FieldSorter& sorter_;
  std::vector<Column> columns_;
  std::map<const Key*, std::size_t> places_;
};

}  // namespace

void judge_columns(const Document& document, FieldSorter& sorter) {
  Judge judge(document, sorter);
  for (const Value& setting : document.settings) judge.add(setting, nullptr);
  for (const Record& task : document.tasks) {
    for (const Value& field : task.fields) judge.add(field, &task);
  }
  judge.run();
}

// It is named so, or the tasks' names repeat and it makes them distinct.
std::optional<std::string> key_of_several_sets(const Document& document, const FieldSorter& sorter) {
  if (sorter.unread_keys().empty()) return std::nullopt;
  std::set<std::string_view> names;
  std::map<std::string_view, std::set<std::pair<std::string_view, std::string_view>>> values_with_names;
  for (const Record& task : document.tasks) {
    names.insert(task.name);
    for (const Value& field : task.fields) {
      if (sorter.is_unread(field.key)) values_with_names[field.key].emplace(field.text, task.name);
    }
  }
  for (const std::string& key : sorter.unread_keys()) {
    std::set<std::string_view> values;
    for (const auto& [value, name] : values_with_names[key]) values.insert(value);
    const std::size_t tasks = document.tasks.size();
    const bool groups_all =
        values.size() > 1 && values.size() < tasks && values_with_names[key].size() == tasks;
    if (groups_all && (names.size() < tasks || mentions(key, "set setid taskset*"))) return key;
  }
  return std::nullopt;
}

}  // namespace schedcheck
