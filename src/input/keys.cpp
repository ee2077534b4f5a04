#include "input/keys.hpp"

#include <algorithm>
#include <map>

#include "input/spellings.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using namespace spellings;

bool applies(const Entry& entry, Level level) {
  return entry.owner == Owner::both || (entry.owner == Owner::task) == (level == Level::task);
}

// Calls `test` on each word of a list until it returns true.
template <class Test>
bool any_word(std::string_view list, const Test& test) {
  while (!list.empty()) {
    const std::size_t end = std::min(list.find(' '), list.size());
    if (end > 0 && test(list.substr(0, end))) return true;
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return false;
}

std::optional<Meaning> known_spelling(std::string_view word, Level level) {
  static const auto by_word = [] {
    std::multimap<std::string_view, const Entry*> all;
    for (const Entry& entry : entries)
      any_word(entry.spellings,
               [&](std::string_view each) { return all.emplace(each, &entry) == all.end(); });
    return all;
  }();
  for (auto [found, end] = by_word.equal_range(word); found != end; ++found) {
    if (applies(*found->second, level)) return found->second->meaning;
  }
  return std::nullopt;
}

bool spells(std::string_view word, const Qualified& entry) {
  return any_word(entry.nouns, [&](std::string_view noun) {
    const std::size_t at = word.rfind(noun);
    if (at == std::string_view::npos) return false;
    const std::string_view after = word.substr(at + noun.size());
    return (at == 0 || matches_any(word.substr(0, at), entry.before)) &&
           (after.empty() || matches_any(after, entry.after));
  });
}

Meaning look_up(const std::string& word, Level level, bool qualified_too = true) {
  if (const std::optional<Meaning> meaning = known_spelling(word, level)) return *meaning;
  for (const Entry& entry : entries) {
    const auto in_word = [&](std::string_view fragment) { return word.find(fragment) != std::string::npos; };
    if (applies(entry, level) && any_word(entry.fragments, in_word)) return entry.meaning;
  }
  for (const Qualified& entry : qualified_entries) {
    if (qualified_too && level == Level::task && spells(word, entry)) return entry.meaning;
  }
  return Meaning::unknown;
}

// A misspelling of one of these does no harm, or cannot pass unnoticed.
bool is_bookkeeping(Meaning meaning) {
  return meaning == Meaning::remark || meaning == Meaning::left_out || meaning == Meaning::kept_unread ||
         meaning == Meaning::processor_names;
}

std::string with_plain_brackets(std::string_view text) {
  std::string plain(text);
  for (const auto& [wide, narrow] : {std::pair<std::string_view, const char*>("（", "("), {"）", ")"}}) {
    if (const std::size_t at = plain.find(wide); at != std::string::npos)
      plain.replace(at, wide.size(), narrow);
  }
  return plain;
}

// For a key that may have a unit, in brackets or as its last word.
Key read_words(std::string_view text, Level level) {
  Key key;
  const std::size_t bracket = text.find_first_of("([");
  std::vector<std::string> words = words_of(text.substr(0, bracket));
  std::vector<std::string> aside = words_of(text.substr(std::min(bracket, text.size())));
  if (words.empty()) words.swap(aside);
  if (aside.empty() && words.size() > 1 && (parse_unit(words.back()) || words.back() == "ticks")) {
    aside = {words.back()};
    words.pop_back();
  }
  if (!aside.empty() && words.size() > 1 && words.back() == "in") words.pop_back();
  key.word = join(words, "");
  key.meaning = look_up(key.word, level);
  constexpr std::string_view task = "task";
  const std::string word = key.word.substr(key.word.starts_with(task) ? task.size() : 0);
  if (key.meaning == Meaning::unknown) key.meaning = look_up(word, level);
  if (key.meaning == Meaning::unknown && level == Level::task) {
    if (spells(word, rates) || word == "hz") key.stands_in_for = Meaning::period;
    if (spells(word, utilisations)) key.stands_in_for = Meaning::wcet;
  }
  for (const std::string& remark : aside) {
    const bool says_nothing = matches_any(remark, "in ticks tick optional");
    if (const std::optional<Unit> unit = parse_unit(remark); unit && key.unit.value_or(*unit) == unit) {
      key.unit = unit;
    } else if (!says_nothing && key.stands_in_for != Meaning::unknown) {
      key.foreign_unit += remark;
    } else if (!says_nothing && (key.meaning == Meaning::unknown || look_up(remark, level) != key.meaning)) {
      key.foreign_unit = remark;
    }
  }
  if (text.find('%') != std::string_view::npos) key.foreign_unit = "%";
  return key;
}

}  // namespace

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  char previous = ' ';
  const auto in_word = [](char c) { return is_digit(c) || is_lower(c) || is_upper(c) || (c & 0x80) != 0; };
  for (const char c : text) {
    if (in_word(c) && (!in_word(previous) || (is_upper(c) && is_lower(previous)))) words.emplace_back();
    if (in_word(c)) words.back() += c;
    previous = c;
  }
  for (std::string& word : words) word = lower_case(trimmed(word));
  return words;
}

bool matches_any(std::string_view word, std::string_view patterns) {
  return any_word(patterns, [&](std::string_view pattern) {
    const bool open_start = pattern.starts_with('*');
    const bool open_end = pattern.ends_with('*');
    pattern.remove_prefix(open_start ? 1 : 0);
    pattern.remove_suffix(open_end ? 1 : 0);
    if (open_start) return open_end ? word.find(pattern) != std::string_view::npos : word.ends_with(pattern);
    return open_end ? word.starts_with(pattern) : word == pattern;
  });
}

bool mentions(std::string_view text, std::string_view patterns) {
  const std::vector<std::string> words = words_of(text);
  return std::any_of(words.begin(), words.end(),
                     [&](const auto& word) { return matches_any(word, patterns); });
}

Key read_key(std::string_view written, Level level) {
  if (const std::optional<Meaning> meaning = known_spelling(written, level))
    return {*meaning, std::string(written), {}, {}};
  const std::string text = with_plain_brackets(trimmed(written));
  const std::size_t from = text.find('$');
  const std::size_t to = text.rfind('$');
  if (from == to) return read_words(text, level);
  // In "Initiation interval $T_i$ (ms)", the symbol says what the words may not.
  const Key by_words = read_words(text.substr(0, from) + text.substr(to + 1), level);
  const Key by_symbol = read_words(text.substr(from), level);
  const bool agree = !by_symbol.is_known() || by_symbol.meaning == by_words.meaning;
  if (by_words.is_known()) return agree && by_symbol.word.size() <= 2 ? by_words : read_words(text, level);
  return by_symbol.is_known() && !by_words.word.empty() && is_time(by_symbol.meaning)
             ? by_symbol
             : read_words(text, level);
}

bool is_qualified(const Key& key) {
  const std::string word = key.word.substr(key.word.starts_with("task") ? 4 : 0);
  return key.meaning != Meaning::unknown && look_up(key.word, Level::task, false) == Meaning::unknown &&
         look_up(word, Level::task, false) == Meaning::unknown;
}

bool is_about_something_else(std::string_view written, const Key& key) {
  const std::vector<std::string> words = words_of(written);
  return words.size() > 1 && !known_spelling(key.word, Level::task) &&
         look_up(words.back(), Level::task) == Meaning::unknown &&
         !matches_any(words.back(), "names ids used list section* on by to with of");
}

std::string_view name_of(Meaning meaning) {
  for (const Entry& entry : entries) {
    if (entry.meaning == meaning) return entry.name;
  }
  return "";
}

Meaning meaning_of(const TaskField& field) {
  static constexpr auto meanings = [] {
    std::array<Meaning, task_fields.size()> all{};
    for (std::size_t row = 0; row < all.size(); ++row)
      all[row] = std::ranges::find(entries, task_fields[row].key, &Entry::name)->meaning;
    return all;
  }();
  return meanings.at(&field - task_fields.data());
}

const TaskField* field_of(Meaning meaning) {
  const auto* found = std::ranges::find(task_fields, meaning, meaning_of);
  return found == task_fields.end() ? nullptr : found;
}

std::string task_meanings() {
  std::string names = "name, ";
  for (const TaskField& field : task_fields) names.append(field.key).append(", ");
  return names + "priority, cpus, rate_hz, utilisation";
}

std::string_view key_for(Meaning meaning) {
  return meaning == Meaning::pinning ? "cpus" : meaning == Meaning::processors ? "m" : name_of(meaning);
}

std::optional<Meaning> likely_intended(const Key& key, Level level) {
  const std::string_view word = std::string_view(key.word).substr(key.word.starts_with("task") ? 4 : 0);
  // Real words that happen to lie next to a known key.
  if (matches_any(word,
                  "bcet acet wcrt arrivals periodic schedule scheduled processes section maxinter* "
                  "maximuminter* maxsep* maximumsep*"))
    return std::nullopt;
  const auto near = [&](std::string_view known) {
    const std::size_t allowed = known.size() >= 8 ? 2 : 1;
    const bool distinctive = known.size() >= 6 || known == "wcet" || known == "tasks" || known == "cores";
    return distinctive && key.word.size() <= known.size() + 6 &&
           std::min(edit_distance(word, known), edit_distance(key.word, known)) <= allowed;
  };
  for (const Entry& entry : entries) {
    if (!applies(entry, level) || is_bookkeeping(entry.meaning)) continue;
    if (near(entry.name) || any_word(entry.spellings, near)) return entry.meaning;
  }
  return std::nullopt;
}

}  // namespace schedcheck
