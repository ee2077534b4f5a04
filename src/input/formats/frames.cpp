// Data frames in JSON: a dict of lists, and the layouts of pandas' to_json that go by column.
#include <algorithm>

#include "input/error.hpp"
#include "input/formats/documents.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;

bool has_array(const Value& object, std::string_view key) {
  const Value* member = object.find(key);
  return member != nullptr && member->is(Kind::array);
}

// Removes the member, and returns it or null.
Value take_member(Value& object, std::string_view key) {
  const auto found = std::find_if(object.items.begin(), object.items.end(),
                                  [&](const Value& member) { return member.key == key; });
  if (found == object.items.end()) return {};
  Value member = std::move(*found);
  object.items.erase(found);
  return member;
}

// A frame's index names a task, unless it only counts the rows.
void add_label(Value& task, const std::string& label, const KeyRules& rules) {
  const auto is_name = [&](const Value& field) {
    return rules.read(field.key, Level::task).meaning == Meaning::name;
  };
  if (label.empty() || parse_plain<std::uint64_t>(label)) return;
  task.add(std::any_of(task.items.begin(), task.items.end(), is_name) ? "index" : "name", label);
}

// {"columns": ["wcet", "period"], "index": [0, 1], "data": [[2, 8], [3, 12]]}
Value tasks_of_split_layout(Value& frame, const KeyRules& rules) {
  const Value columns = take_member(frame, "columns");
  const Value index = take_member(frame, "index");
  Value tasks = Value::array();
  Value data = take_member(frame, "data");
  for (Value& row : data.items) {
    const std::size_t place = tasks.items.size();
    if (!row.is(Kind::array) || row.items.size() != columns.items.size())
      throw InputError(
          "data[" + std::to_string(place) + "]",
          "expected a list of " + counted(columns.items.size(), "value") + ", one for each column");
    Value& task = tasks.items.emplace_back(Value::object());
    for (std::size_t column = 0; column < row.items.size(); ++column)
      task.add(columns.items[column].text, std::move(row.items[column]));
    if (place < index.items.size()) add_label(task, index.items[place].text, rules);
  }
  return tasks;
}

// {"schema": {"fields": [...], "primaryKey": ["index"]}, "data": [{"index": 0, "wcet": 2, "period": 8}]}
Value tasks_of_table_layout(Value& frame, const KeyRules& rules) {
  const Value schema = take_member(frame, "schema");
  const Value* key = schema.find("primaryKey");
  Value tasks = take_member(frame, "data");
  for (Value& task : tasks.items) {
    if (key != nullptr && write(*key) == R"(["index"])")
      add_label(task, take_member(task, "index").text, rules);
  }
  return tasks;
}

bool is_column(const Value& member) {
  return (member.is(Kind::array) || member.is(Kind::object)) && member.key != "meta";
}

bool goes_by_column(const Value& frame, const KeyRules& rules) {
  const auto any_column = [&](const auto& test) {
    return std::any_of(frame.items.begin(), frame.items.end(),
                       [&](const Value& member) { return is_column(member) && test(member); });
  };
  const auto any_cell = [&](const auto& test) {
    return any_column(
        [&](const Value& column) { return std::any_of(column.items.begin(), column.items.end(), test); });
  };
  const auto has_column_for = [&](Meaning time) {
    return any_column([&](const Value& column) { return rules.read(column.key, Level::task).gives(time); });
  };
  const auto spells_out_period = [&](const Value& each) {
    return each.key.size() > 1 && rules.read(each.key, Level::task).gives(Meaning::period);
  };
  const auto is_idle_letter = [&](const Value& cell) {
    return cell.key.size() <= 1 && !rules.read(cell.key, Level::task).is_known();
  };
  if (any_cell([](const Value& cell) { return cell.is(Kind::object); }) || any_cell(spells_out_period))
    return false;
  // Tasks may be called A, B and C, so a row's label can look like a key, and a column like a task.
  if (any_column([&](const Value& column) { return looks_like_a_task(column, rules); }))
    return has_column_for(Meaning::wcet) && has_column_for(Meaning::period) &&
           (any_column(spells_out_period) || any_cell(is_idle_letter));
  const bool only_lists =
      !any_column([](const Value& column) { return !column.is(Kind::array) || column.items.empty(); });
  return std::count_if(frame.items.begin(), frame.items.end(), is_column) >= 2 &&
         (only_lists || has_column_for(Meaning::wcet) || has_column_for(Meaning::period));
}

// {"wcet": [2, 3], "period": [8, 12]}, or {"wcet": {"0": 2, "1": 3}, "period": {"0": 8, "1": 12}}
Value tasks_of_columns(Value& frame, const KeyRules& rules) {
  const Value first = *std::find_if(frame.items.begin(), frame.items.end(), is_column);
  Value tasks = Value::array();
  tasks.items.resize(first.items.size(), Value::object());
  for (Value& column : frame.items) {
    if (!is_column(column)) continue;
    const auto has_same_label = [](const Value& a, const Value& b) { return a.key == b.key; };
    if (!std::equal(column.items.begin(), column.items.end(), first.items.begin(), first.items.end(),
                    has_same_label))
      throw InputError("the columns " + in_quotes(first.key) + " (" + counted(first.items.size(), "value") +
                       ") and " + in_quotes(column.key) + " (" + counted(column.items.size(), "value") +
                       ") do not have the same rows");
    for (std::size_t row = 0; row < column.items.size(); ++row)
      tasks.items[row].add(column.key, std::move(column.items[row]));
  }
  for (std::size_t row = 0; row < first.items.size(); ++row)
    add_label(tasks.items[row], first.items[row].key, rules);
  std::erase_if(frame.items, is_column);
  return tasks;
}

// Its other members stay, as settings.
bool lay_out(Value& frame, const KeyRules& rules) {
  if (!frame.is(Kind::object)) return false;
  const Value* schema = frame.find("schema");
  const bool has_data = has_array(frame, "data");
  const auto read = has_data && has_array(frame, "columns")                         ? tasks_of_split_layout
                    : has_data && schema != nullptr && has_array(*schema, "fields") ? tasks_of_table_layout
                    : goes_by_column(frame, rules)                                  ? tasks_of_columns
                                                                                    : nullptr;
  if (read == nullptr) return false;
  Value tasks = read(frame, rules);
  frame.add("tasks", std::move(tasks));
  return true;
}

}  // namespace

void lay_out_by_task(Value& set, const KeyRules& rules) {
  if (!set.is(Kind::object) || lay_out(set, rules)) return;
  for (Value& member : set.items) {
    if (member.is(Kind::object) && rules.read(member.key, Level::set).meaning == Meaning::tasks)
      lay_out(member, rules);
  }
}

}  // namespace schedcheck
