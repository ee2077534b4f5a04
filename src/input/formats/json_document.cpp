// The shapes that a set can have in JSON and YAML.
#include <algorithm>

#include "input/error.hpp"
#include "input/formats/documents.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;

// A task's own keys are checked later, where the message can name the task.
void refuse_repeated_keys(const Value& value, bool look_inside) {
  std::set<std::string_view> seen;
  for (const Value& item : value.items) {
    if (value.is(Kind::object) && !seen.insert(item.key).second) {
      throw InputError((value.key.empty() ? "" : "in " + in_quotes(value.key) + ", ") + "the key " +
                       in_quotes(item.key) + " is repeated");
    }
    if (look_inside) refuse_repeated_keys(item, true);
  }
}

// As networkx and the generators of DAGs write one.
void refuse_graph(const Value& root, const KeyRules& rules) {
  const auto is_edge = [](const Value& item) {
    return item.find("source") != nullptr && item.find("target") != nullptr;
  };
  for (const Value& member : root.items) {
    if (root.find("nodes") == nullptr || rules.ignores(member.key, Level::set) ||
        std::none_of(member.items.begin(), member.items.end(), is_edge))
      continue;
    throw InputError(in_quotes(member.key),
                     "this is a graph, and dependencies between tasks are not modelled");
  }
}

class JsonReader {
 public:
  explicit JsonReader(const KeyRules& rules) : rules_(rules) {}

  Document read(Value& root) && {
    if (root.is(Kind::array)) {
      for (Value& task : root.items) add_task(task);
    } else if (has_task_list(root, rules_)) {
      read_wrapper(root);
    } else {
      read_bare_map(root);
    }
    return std::move(document_);
  }

 private:
  [[nodiscard]] bool gives_a_whole_task(const Value& value) const {
    const auto gives = [&](Meaning meaning) {
      return std::any_of(value.items.begin(), value.items.end(), [&](const Value& field) {
        return rules_.read(field.key, Level::task).gives(meaning);
      });
    };
    return value.is(Kind::object) && gives(Meaning::wcet) && gives(Meaning::period);
  }

  void add_task(Value& task) {
    const std::string place = "task " + std::to_string(document_.tasks.size() + 1);
    if (!task.is(Kind::object) && !rules_.skips(task.key)) {
      throw InputError(place,
                       R"(expected an object such as {"wcet": 1, "period": 4}, not )" + excerpt(write(task)));
    }
    for (const Value& field : task.items) refuse_repeated_keys(field, true);
    document_.add_task({place, task.key, std::move(task.items)});
  }

  void add_setting(Value& member) {
    refuse_repeated_keys(member, true);
    document_.settings.push_back(std::move(member));
  }

  void read_wrapper(Value& wrapper) {
    refuse_repeated_keys(wrapper, false);
    std::string list_key;
    for (Value& member : wrapper.items) {
      if (!is_task_list(member, rules_)) {
        if (member.is(Kind::object) && member.key != "meta" && member.key != "ignored_keys" &&
            (looks_like_a_task(member, rules_) || gives_a_whole_task(member))) {
          throw InputError(in_quotes(member.key),
                           "this looks like a task, but it is outside the list of tasks");
        }
        add_setting(member);
        continue;
      }
      if (!list_key.empty())
        throw InputError("both " + in_quotes(list_key) + " and " + in_quotes(member.key) + " list tasks");
      list_key = member.key;
      if (has_task_list(member, rules_)) {
        read_wrapper(member);
        continue;
      }
      refuse_repeated_keys(member, false);
      for (Value& task : member.items) add_task(task);
      document_.list_key = list_key;
    }
  }

  // With no wrapper, every object is a task, so that a faulty one is an error and not a warning.
  void read_bare_map(Value& map) {
    refuse_repeated_keys(map, false);
    if (gives_a_whole_task(map) && is_one_task(map, rules_))
      throw InputError(R"(this is one task; put it in a list under "tasks")");
    for (Value& member : map.items) {
      const Key key = rules_.read(member.key, Level::set);
      const bool is_task = looks_like_a_task(member, rules_);
      const bool is_unknown = key.meaning == Meaning::unknown && !key.is_ignored;
      if (is_unknown && !is_task && !member.items.empty() && looks_like_a_task(member.items[0], rules_)) {
        throw InputError(in_quotes(member.key),
                         "this key is not read, but holds tasks; if they are the set, pass " +
                             map_flag(member.key, "tasks"),
                         Bypass{Bypass::Kind::map, member.key + "=tasks"});
      }
      member.is(Kind::object) && key.meaning != Meaning::meta && !key.is_ignored && (is_unknown || is_task)
          ? add_task(member)
          : add_setting(member);
    }
  }

  const KeyRules& rules_;
  Document document_;
};

}  // namespace

bool looks_like_a_task(const Value& value, const KeyRules& rules) {
  return value.is(Kind::object) &&
         std::any_of(value.items.begin(), value.items.end(), [&](const Value& field) {
           const Meaning meaning = rules.read(field.key, Level::task).meaning;
           return (meaning == Meaning::wcet || meaning == Meaning::period) && !field.is(Kind::object);
         });
}

bool is_one_task(const Value& value, const KeyRules& rules) {
  const auto is_a_time = [&](const Value& member) {
    const Key key = rules.read(member.key, Level::task);
    return !member.text.empty() && (key.gives(Meaning::wcet) || key.gives(Meaning::period));
  };
  return value.is(Kind::object) && !has_task_list(value, rules) &&
         std::any_of(value.items.begin(), value.items.end(), is_a_time);
}

bool is_task_list(const Value& member, const KeyRules& rules) {
  return (member.is(Kind::array) || member.is(Kind::object)) &&
         rules.read(member.key, Level::set).meaning == Meaning::tasks && !looks_like_a_task(member, rules);
}

bool has_task_list(const Value& root, const KeyRules& rules) {
  return root.is(Kind::object) && std::any_of(root.items.begin(), root.items.end(), [&](const Value& member) {
           return is_task_list(member, rules);
         });
}

bool is_list_of_sets(const Value& root, const KeyRules& rules) {
  const auto is_set = [&](const Value& item) {
    if (item.is(Kind::array)) return !item.items.empty() && item.items[0].is(Kind::object);
    return has_task_list(item, rules) && !looks_like_a_task(item, rules);
  };
  return root.is(Kind::array) && std::any_of(root.items.begin(), root.items.end(), is_set);
}

Document read_json_document(Value root, const KeyRules& rules) {
  if (root.find("schema") != nullptr && root.find("verdict") != nullptr) {
    throw InputError("this is a saved result, not a task file; schedcheck verify FILE RESULT checks it");
  }
  refuse_graph(root, rules);
  return JsonReader(rules).read(root);
}

}  // namespace schedcheck
