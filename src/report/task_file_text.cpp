// A set as a JSON task file, in the user's units, that gives the same question when it is read with no flags.
#include <numeric>

#include "input/meaning/processor_list.hpp"
#include "report/json_result.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Value;

// A new member goes after the one named `after`, or else first.
void set_member(Value& object, const std::string& key, Value value, std::string_view after) {
  const auto place_of = [&](std::string_view name) {
    return std::find_if(object.items.begin(), object.items.end(),
                        [&](const Value& member) { return member.key == name; });
  };
  value.key = key;
  if (const auto old = place_of(key); old != object.items.end()) {
    *old = std::move(value);
    return;
  }
  const auto place = place_of(after);
  object.items.insert(place == object.items.end() ? object.items.begin() : place + 1, std::move(value));
}

// With long runs of numbers as ranges, which keeps a large set within the limits of a file.
Value processor_list(const std::vector<int>& cpus, const Question& question) {
  constexpr std::size_t shortest_range = 9;
  const std::vector<Value> all = to_json(cpus, question).items;
  Value list = Value::array();
  for (std::size_t first = 0; first < all.size();) {
    const std::optional<std::size_t> start = parse_plain<std::size_t>(all[first].text);
    std::size_t length = 1;
    while (start && first + length < all.size() && length < longest_range &&
           all[first + length].text == std::to_string(*start + length))
      ++length;
    if (length < shortest_range) length = 1;
    list.items.push_back(length == 1 ? all[first]
                                     : Value(all[first].text + "-" + all[first + length - 1].text));
    first += length;
  }
  return list;
}

void add_processors(const Question& question, Value& file, std::vector<Value>& tasks) {
  const TaskSet& set = question.set;
  for (std::size_t index = 0; index < tasks.size(); ++index) {
    const std::vector<int>& cpus = set.tasks[index].cpus;
    if (!cpus.empty())
      set_member(tasks[index], "cpus", processor_list(cpus, question), tasks[index].items.back().key);
  }
  if (set.processors == 0) return;
  set_member(file, "m", set.processors, "scheduler");
  const std::vector<std::string>& names = question.processor_names;
  if (names.empty() || !is_digit(names.back()[0]) || names.back() == std::to_string(names.size() - 1)) return;
  std::vector<int> all(names.size());
  std::iota(all.begin(), all.end(), 0);
  set_member(file, "processor_names", processor_list(all, question), "m");
}

// The file's own numbers are dealt out anew, if there are enough that differ.
void add_priorities(const std::vector<std::size_t>& order, Value& file, std::vector<Value>& tasks) {
  std::set<std::int64_t> given;
  for (const Value& task : tasks) {
    const Value* priority = task.find("priority");
    if (const auto number = priority == nullptr ? std::nullopt : parse_plain<std::int64_t>(priority->text))
      given.insert(*number);
  }
  std::vector<std::int64_t> numbers(given.begin(), given.end());
  if (numbers.size() < tasks.size()) {
    numbers.resize(tasks.size());
    std::iota(numbers.begin(), numbers.end(), 1);
  }
  if (file.find("priority_order") == nullptr) set_member(file, "priority_order", "low-first", "scheduler");
  if (file.find("priority_order")->text == "high-first") std::reverse(numbers.begin(), numbers.end());
  for (std::size_t place = 0; place < order.size(); ++place)
    set_member(tasks[order[place]], "priority", numbers[place], tasks[order[place]].items.back().key);
}

}  // namespace

Value as_task_file(const Input& input, Assign assigned) {
  Value file = input.task_file;
  const auto is_tasks = [](const Value& member) { return member.key == "tasks"; };
  std::vector<Value> tasks = std::move(std::find_if(file.items.begin(), file.items.end(), is_tasks)->items);
  if (assigned == Assign::priorities) add_priorities(input.question.set.order, file, tasks);
  add_processors(input.question, file, tasks);
  std::find_if(file.items.begin(), file.items.end(), is_tasks)->items = std::move(tasks);
  return file;
}

}  // namespace schedcheck
