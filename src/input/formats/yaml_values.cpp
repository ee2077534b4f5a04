// YAML, as the values that JSON would give.
#include <yaml.h>

#include "input/formats/documents.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "input/error.hpp"
#include "input/keys.hpp"
#include "input/quantity.hpp"
#include "input/reader.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;

std::string text_from(const yaml_char_t* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

class YamlEvents {
 public:
  explicit YamlEvents(std::string_view text) {
    if (yaml_parser_initialize(&parser_) == 0) throw std::bad_alloc();
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(text.data()), text.size());
  }
  YamlEvents(const YamlEvents&) = delete;
  YamlEvents& operator=(const YamlEvents&) = delete;
  ~YamlEvents() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }

  const yaml_event_t& next() {
    yaml_event_delete(&event_);
    if (yaml_parser_parse(&parser_, &event_) != 0) return event_;
    if (parser_.error == YAML_MEMORY_ERROR) throw std::bad_alloc();
    const std::string where = parser_.error == YAML_READER_ERROR
                                  ? "byte " + std::to_string(parser_.problem_offset + 1)
                                  : "line " + std::to_string(parser_.problem_mark.line + 1) + ", column " +
                                        std::to_string(parser_.problem_mark.column + 1);
    throw InputError("malformed YAML at " + where, parser_.problem);
  }

  [[nodiscard]] const yaml_event_t& current() const { return event_; }
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError("line " + std::to_string(event_.start_mark.line + 1), cause);
  }

 private:
  yaml_parser_t parser_{};
  yaml_event_t event_{};
};

class YamlBuilder {
 public:
  YamlBuilder(std::string_view text, const KeyRules& rules) : events_(text), rules_(rules) {}

  std::vector<Value> documents() {
    std::vector<Value> all;
    for (events_.next(); events_.next().type == YAML_DOCUMENT_START_EVENT; events_.next()) {
      anchors_.clear();
      anchor_of_key_.clear();
      used_anchors_.clear();
      events_.next();
      Value root = node(0);
      // A map that is there for the list of tasks to refer to is no setting.
      std::erase_if(root.items, [&](const Value& member) {
        const auto anchor = anchor_of_key_.find(member.key);
        return member.is(Kind::object) && anchor != anchor_of_key_.end() &&
               used_anchors_.contains(anchor->second) &&
               rules_.read(member.key, Level::set).meaning == Meaning::unknown;
      });
      if (!root.is(Kind::null)) all.push_back(std::move(root));
    }
    return all;
  }

 private:
  void charge(const Value& value, std::size_t depth) {
    bytes_ += value.key.size() + value.text.size();
    if (++values_ > max_file_values)
      events_.refuse("more than the limit of " + grouped(max_file_values) +
                     " YAML values, with those that aliases repeat");
    if (bytes_ > 2 * max_file_bytes)
      events_.refuse("aliases make this larger than the limit of " + readable_bytes(2 * max_file_bytes));
    if (depth >= json::max_nesting)
      events_.refuse("YAML is nested deeper than the limit of " + std::to_string(json::max_nesting));
    for (const Value& item : value.items) charge(item, depth + 1);
  }

  void check_tag(const yaml_char_t* written) const {
    const std::string tag = text_from(written);
    constexpr std::string_view core = "tag:yaml.org,2002:";
    if (tag.empty() ||
        (tag.starts_with(core) && matches_any(tag.substr(core.size()), "str int float bool null seq map")))
      return;
    events_.refuse("the tag " + in_quotes(tag) + " is not read; write the value out in plain YAML");
  }

  [[nodiscard]] Value scalar() const {
    const auto& event = events_.current().data.scalar;
    check_tag(event.tag);
    std::string text(reinterpret_cast<const char*>(event.value), event.length);
    if (event.style != YAML_PLAIN_SCALAR_STYLE) return text;
    if (text.empty() || text == "~" || lower_case(text) == "null") return {};
    if (matches_any(lower_case(text), "true false")) return lower_case(text) == "true";
    const std::size_t first_digit = text.find_first_not_of('0');
    if (may_count_ && first_digit > 0 && first_digit < text.size() - 1 &&
        text.find_first_not_of("01234567") == std::string::npos)
      events_.refuse(in_quotes(text) +
                     " is octal to some readers of YAML and decimal to others; drop the leading zeros, or "
                     "put it in quotation marks");
    return json::number_or_string(std::move(text));
  }

  Value alias(std::size_t depth) {
    const std::string name = text_from(events_.current().data.alias.anchor);
    const auto found = anchors_.find(name);
    if (found == anchors_.end())
      events_.refuse("the alias " + in_quotes(name) + " has no finished anchor before it");
    if (in_task_list_) used_anchors_.insert(name);
    charge(found->second, depth);
    return found->second;
  }

  // A map's own keys win over those of "<<", and earlier ones of those over later.
  void merge(Value& map, Value from) const {
    std::vector<Value> sources;
    from.is(Kind::array) ? sources.swap(from.items) : sources.push_back(std::move(from));
    std::set<std::string> keys;
    for (const Value& member : map.items) keys.insert(member.key);
    for (Value& source : sources) {
      if (!source.is(Kind::object)) events_.refuse("<< needs a map, or a list of maps");
      for (Value& member : source.items) {
        if (keys.insert(member.key).second) map.items.push_back(std::move(member));
      }
    }
  }

  // Whether no number is read from the key's value, so that it may be written in any way.
  [[nodiscard]] bool is_only_copied(const std::string& key, bool is_scalar) const {
    if (key == "meta") return true;
    const auto is_idle = [&](Level level) {
      const Key read = rules_.read(key, level);
      return !read.is_known() || read.meaning == Meaning::name || read.meaning == Meaning::id ||
             read.meaning == Meaning::remark;
    };
    return is_scalar && is_idle(Level::task) && is_idle(Level::set);
  }

  Value mapping(std::size_t depth) {
    Value map = Value::object();
    std::vector<Value> merged;
    while (events_.next().type != YAML_MAPPING_END_EVENT) {
      const Value key = node(depth + 1);
      if (key.is(Kind::array) || key.is(Kind::object)) events_.refuse("a key must be a plain word");
      events_.next();
      if (depth == 0) {
        anchor_of_key_[key.text] = anchor();
        in_task_list_ = rules_.read(key.text, Level::set).meaning == Meaning::tasks;
      }
      const bool is_scalar = events_.current().type == YAML_SCALAR_EVENT;
      const bool outer_may_count = std::exchange(
          may_count_, may_count_ && (!is_only_copied(key.text, is_scalar) || !anchor().empty()));
      Value value = node(depth + 1);
      may_count_ = outer_may_count;
      if (value.is(Kind::null) && (key.text.find(':') != std::string::npos || looks_numeric(key.text)))
        events_.refuse(in_quotes(key.text) +
                       " is a key with no value; a colon needs a space after it, and between braces a comma "
                       "ends a value");
      if (key.text == "<<") {
        merged.push_back(std::move(value));
      } else {
        map.add(key.text, std::move(value));
      }
    }
    if (merged.size() > 1) events_.refuse("the key << is repeated; give it a list");
    if (!merged.empty()) merge(map, std::move(merged[0]));
    return map;
  }

  [[nodiscard]] std::string anchor() const {
    const yaml_event_t& event = events_.current();
    if (event.type == YAML_SCALAR_EVENT) return text_from(event.data.scalar.anchor);
    if (event.type == YAML_SEQUENCE_START_EVENT) return text_from(event.data.sequence_start.anchor);
    return event.type == YAML_MAPPING_START_EVENT ? text_from(event.data.mapping_start.anchor) : "";
  }

  Value node(std::size_t depth) {
    const yaml_event_type_t type = events_.current().type;
    if (type == YAML_ALIAS_EVENT) return alias(depth);
    const std::string name = anchor();
    Value value = type == YAML_SCALAR_EVENT ? scalar() : Value::array();
    charge(value, depth);
    if (type == YAML_MAPPING_START_EVENT) {
      check_tag(events_.current().data.mapping_start.tag);
      value = mapping(depth);
    } else if (type == YAML_SEQUENCE_START_EVENT) {
      check_tag(events_.current().data.sequence_start.tag);
      while (events_.next().type != YAML_SEQUENCE_END_EVENT) value.items.push_back(node(depth + 1));
    }
    if (name.empty()) return value;
    charge(value, depth);
    return anchors_[name] = std::move(value);
  }

  YamlEvents events_;
  const KeyRules& rules_;
  bool may_count_ = true;  // the value in hand may be read as a number
  std::map<std::string, Value> anchors_;
  std::map<std::string, std::string> anchor_of_key_;  // at the top level
  std::set<std::string> used_anchors_;                // in the list of tasks
  bool in_task_list_ = false;
  std::size_t values_ = 0;
  std::size_t bytes_ = 0;
};

// Text that is pasted from a web page has them, and YAML takes them for letters.
std::string without_no_break_spaces(std::string_view text) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  std::string plain;
  while (!text.empty()) {
    const bool separates =
        text.starts_with(no_break_space) &&
        (plain.empty() || std::string_view(":- \r\n").find(plain.back()) != std::string_view::npos);
    plain += separates ? ' ' : text[0];
    text.remove_prefix(separates ? no_break_space.size() : 1);
  }
  return plain;
}

}  // namespace

bool looks_like_yaml(std::string_view text) {
  for (text = trimmed(text); text.starts_with('#'); text = trimmed(text))
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
  const std::string line = without_no_break_spaces(text.substr(0, text.find_first_of("\r\n"))) + ' ';
  return line.starts_with("--- ") || line.starts_with("%YAML") || line.starts_with("- ") ||
         line.find(": ") != std::string::npos || line.find(":\t") != std::string::npos;
}

std::vector<Value> parse_yaml(std::string_view text, const KeyRules& rules) {
  // libyaml takes quadratic time over many of them.
  if (text.starts_with("%TAG") || text.find("\n%TAG") != std::string_view::npos ||
      text.find("\r%TAG") != std::string_view::npos)
    throw InputError("YAML's %TAG is not read; remove it");
  const std::string plain = without_no_break_spaces(text);
  return YamlBuilder(plain, rules).documents();
}

}  // namespace schedcheck
