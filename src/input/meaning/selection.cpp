// Which of a document's records are tasks of the set, and what they are called.
#include <algorithm>

#include "input/meaning/records.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;

void name_task(Record& record, std::size_t index, FieldSorter& sorter) {
  for (const Value& field : record.fields) {
    const Key& key = sorter.key_of(field.key, Level::task);
    if (key.meaning != Meaning::name || field.is(Kind::boolean) || field.text.empty()) continue;
    if (key.is_mapped || is_better_name(field.key, field.text, record.name)) record.name = field.text;
    if (key.is_mapped) break;
  }
  if (!record.name.empty()) record.place += " (" + in_quotes(record.name) + ")";
  if (record.name.empty()) record.name = default_name(index);
}

// As `read` and --write list them.
void take_left_out(Document& document, FieldSorter& sorter) {
  const auto is_entry = [](const Value& entry) {
    return entry.find("name") != nullptr && entry.find("reason") != nullptr;
  };
  for (const Value& setting : document.settings) {
    Key& key = sorter.key_of(setting.key, Level::set);
    if (key.meaning != Meaning::left_out || key.is_ignored) continue;
    if (!setting.is(Kind::array) || !std::all_of(setting.items.begin(), setting.items.end(), is_entry)) {
      key.meaning = Meaning::unknown;
      continue;
    }
    for (const Value& entry : setting.items) {
      const Value* was = entry.find("was");
      document.left_out.push_back({entry.find("name")->text, entry.find("reason")->text,
                                   was == nullptr ? std::vector<Value>() : was->items});
    }
  }
}

void lift_settings(Document& document, const KeyRules& rules) {
  std::map<std::string, Value> lifted;
  for (Record& task : document.tasks) {
    std::erase_if(task.fields, [&](const Value& field) {
      if (!rules.is_setting(field.key)) return false;
      if (field.is(Kind::null)) return true;
      const Value& first = lifted.try_emplace(field.key, field).first->second;
      if (write(first) == write(field)) return true;
      throw InputError(task.place,
                       in_quotes(field.key) + " is mapped to a setting of the whole set, but is " +
                           excerpt(write(field)) + " here and " + excerpt(write(first)) + " above");
    });
  }
  for (auto& [key, value] : lifted) {
    std::erase(document.headings, key);
    document.settings.push_back(std::move(value));
  }
}

}  // namespace

void select_tasks(Document& document, const KeyRules& rules, FieldSorter& sorter) {
  take_left_out(document, sorter);
  for (std::size_t index = 0; index < document.tasks.size(); ++index) {
    Record& task = document.tasks[index];
    name_task(task, index, sorter);
    if (rules.skips(task.name)) document.skip(task.name, std::move(task.fields));
  }
  std::erase_if(document.tasks, [&](const Record& task) { return rules.skips(task.name); });
  lift_settings(document, rules);
}

std::vector<std::string> idle_flags(const Document& document, const ReadOptions& options,
                                    const KeyRules& rules) {
  std::vector<std::string> idle;
  for (const std::string& key : rules.idle_maps())
    idle.push_back("--map: no key or column is written " + in_quotes(key));
  for (const std::string& name : options.skip) {
    const auto is_it = [&](const LeftOut& task) { return task.name == name; };
    if (std::none_of(document.left_out.begin(), document.left_out.end(), is_it))
      idle.push_back("--skip: no task is named " + in_quotes(name));
  }
  return idle;
}

}  // namespace schedcheck
