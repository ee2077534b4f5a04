// SchedCAT's files have no units, processor count or scheduler.
#include <algorithm>

#include "input/error.hpp"
#include "input/formats/documents.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Value;

// SchedCAT lists every resource for every task, with no accesses where it has none.
bool accesses_nothing(const Element& requirement) {
  return requirement.attribute("max_writes", "1") == "0" && requirement.attribute("max_reads", "0") == "0";
}

Value processors_in(const Element& affinity) {
  refuse_text_in(affinity);
  Value cpus = Value::array();
  for (const Element& cpu : affinity.children) {
    if (cpu.name != "cpu" || cpu.attributes.find("id") == nullptr)
      throw InputError(cpu.place(), R"(SchedCAT's <affinity> holds only elements such as <cpu id="0"/>)");
    cpus.items.emplace_back(json::number_or_string(cpu.attribute("id")));
  }
  return cpus;
}

Value task_of(const Element& element) {
  refuse_text_in(element);
  Value task = element.attributes;
  std::erase_if(task.items, [](const Value& field) { return matches_any(field.key, "response_time wss"); });
  for (const Element& child : element.children) {
    const bool is_bare = child.attributes.items.empty();
    const bool holds_locks = matches_any(child.name, "resources critical_sections");
    if (holds_locks && is_bare && child.text.empty() &&
        std::all_of(child.children.begin(), child.children.end(), accesses_nothing))
      continue;
    if (child.name == "affinity" && is_bare && (child.text.empty() || !child.children.empty())) {
      if (!child.children.empty()) task.add(child.name, processors_in(child));
      continue;
    }
    if (!holds_locks && (!is_bare || !child.children.empty() || child.name == "task"))
      throw InputError(child.place(), "SchedCAT's <task> has no such element; give " + in_quotes(child.name) +
                                          " as an attribute, such as wcet=\"2ms\"");
    task.add(child.name, child.text.empty() ? Value(true) : json::number_or_string(child.text));
  }
  return task;
}

Value set_of(const Element& taskset) {
  refuse_text_in(taskset);
  Value set = taskset.attributes;
  Value tasks = Value::array();
  for (const Element& child : taskset.children) {
    if (child.name == "task") {
      tasks.items.push_back(task_of(child));
    } else if (child.name == "properties" && child.children.empty()) {
      for (const Value& property : child.attributes.items) {
        if (!matches_any(property.key, "utilization* density* count hyperperiod"))
          set.items.push_back(property);
      }
    } else {
      throw InputError(child.place(), "SchedCAT's <taskset> has no element " + in_quotes(child.name));
    }
  }
  return std::move(set).add("tasks", std::move(tasks));
}

}  // namespace

std::vector<Value> read_schedcat_sets(const Element& root) {
  if (root.name == "taskset") return {set_of(root)};
  refuse_text_in(root);
  std::vector<Value> sets;
  const Value* config = nullptr;
  for (const Element& child : root.children) {
    if (child.name == "config") {
      config = &child.attributes;
    } else if (child.name == "taskset") {
      sets.push_back(set_of(child));
    } else {
      throw InputError(child.place(), "SchedCAT's <testpoint> has no element " + in_quotes(child.name));
    }
  }
  if (config == nullptr) return sets;
  if (write(*config).size() * sets.size() > 4 * max_file_bytes)
    throw InputError("its <config> is too large for so many sets");
  for (Value& set : sets) set.add("meta", *config);
  return sets;
}

}  // namespace schedcheck
