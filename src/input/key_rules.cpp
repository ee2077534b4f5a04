#include "input/key_rules.hpp"

#include <algorithm>

#include "input/error.hpp"
#include "input/resemblance.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

// The key's own unit still counts, unless it is an unknown word and the user names a unit.
Key with_meaning(const Key& own, Key meant) {
  const bool is_overridden = meant.unit && !own.unit && !is_unit_of_no_time(own.foreign_unit);
  if (!is_overridden && !own.foreign_unit.empty()) meant.foreign_unit = own.foreign_unit;
  if (own.unit && meant.unit && own.unit != meant.unit) meant.foreign_unit = name_of(*meant.unit);
  if (own.unit) meant.unit = own.unit;
  meant.is_mapped = true;
  return meant;
}

}  // namespace

std::pair<std::string, std::string> parse_mapping(std::string_view text) {
  const std::size_t sign = text.rfind('=');
  if (sign == std::string_view::npos || sign == 0)
    throw InputError(in_quotes(text) + " is not KEY=MEANING, such as Pri=priority");
  const std::string meaning(trimmed(text.substr(sign + 1)));
  if (!read_key(meaning, Level::task).is_known() && !read_key(meaning, Level::set).is_known()) {
    throw InputError(in_quotes(meaning) + " is not a known meaning; use " + task_meanings() +
                     ", tasks, m or scheduler, with a unit if you like, as in deadline_us");
  }
  return {std::string(trimmed(text.substr(0, sign))), meaning};
}

KeyRules::KeyRules(const ReadOptions& options) : skipped_(options.skip.begin(), options.skip.end()) {
  const auto name = [](const std::string& key) { return Name{key, read_key(key, Level::task).word}; };
  for (const std::string& key : options.ignore) ignored_.push_back(name(key));
  for (const std::string& text : options.map) {
    const auto [key, meaning] = parse_mapping(text);
    mapped_.emplace_back(name(key), meaning);
  }
  if (options.split.empty() || options.split == split_at_blank_rows) return;
  // A column that tells sets apart still means what it means.
  const Key key = read_key(options.split, Level::task);
  if (key.meaning == Meaning::name ||
      (!key.is_known() && resemblance_of(options.split, Level::task) == Resemblance::none))
    ignored_.push_back(name(options.split));
}

void KeyRules::learn(const json::Value& value) {
  if (ignored_.empty() && mapped_.empty()) return;
  if (!value.key.empty()) learn(value.key);
  if (value.key == "meta") return;
  for (const json::Value& item : value.items) learn(item);
}

void KeyRules::learn(const std::string& key) {
  if ((ignored_.empty() && mapped_.empty()) || !learnt_.insert(key).second) return;
  for (auto& [name, meaning] : mapped_) {
    name.is_exact = name.is_exact || name.written == key;
    name.is_found = name.is_found || name.names(key, read_key(key, Level::task).word);
  }
  // --ignore takes a list, so a key with commas in it arrives in pieces.
  const std::vector<std::string> pieces = split(key, ',');
  const auto is_piece = [](const Name& name, const std::string& piece) { return name.written == piece; };
  const auto first = std::search(ignored_.begin(), ignored_.end(), pieces.begin(), pieces.end(), is_piece);
  if (first != ignored_.end()) std::fill_n(first, pieces.size(), Name{key, "", true});
}

const std::string* KeyRules::mapping_of(std::string_view written, const std::string& word) const {
  const auto found = std::find_if(mapped_.rbegin(), mapped_.rend(),
                                  [&](const auto& each) { return each.first.names(written, word); });
  return found == mapped_.rend() ? nullptr : &found->second;
}

Key KeyRules::read(std::string_view written, Level level) const {
  Key key = read_key(written, level);
  if (const std::string* meaning = mapping_of(written, key.word)) {
    if (Key meant = read_key(*meaning, level); meant.is_known()) return with_meaning(key, std::move(meant));
  }
  key.is_ignored = std::any_of(ignored_.begin(), ignored_.end(), [&](const Name& name) {
    return name.names(written, key.word) ||
           (!name.is_exact && key.meaning != Meaning::unknown && name.word == name_of(key.meaning));
  });
  return key;
}

bool KeyRules::is_setting(std::string_view written) const {
  const std::string* meaning =
      mapped_.empty() ? nullptr : mapping_of(written, read_key(written, Level::task).word);
  return meaning != nullptr && !read_key(*meaning, Level::task).is_known();
}

std::vector<std::string> KeyRules::idle_maps() const {
  std::vector<std::string> keys;
  for (const auto& [name, meaning] : mapped_) {
    if (!name.is_found) keys.push_back(name.written);
  }
  return keys;
}

}  // namespace schedcheck
