#include "input/formats/split_table.hpp"

#include <algorithm>
#include <map>

#include "input/formats/documents.hpp"
#include "input/formats/encoding.hpp"
#include "input/formats/formats.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Value;

// Rules under which the key to split by is the only one that is ignored.
KeyRules rules_that_find(const std::string& key) { return KeyRules({.ignore = {key}}); }

// Numbers the ids as they first come up.
class SetsById {
 public:
  std::size_t place_of(const std::string& id, const std::string& start) {
    const auto [entry, is_new] = places_.try_emplace(id, sets.size());
    if (is_new) sets.push_back({id, start});
    return entry->second;
  }

  std::vector<SplitSet> sets;

 private:
  std::map<std::string, std::size_t> places_;
};

std::size_t column_to_split_by(const std::vector<std::string>& headings, const std::string& key) {
  KeyRules rules = rules_that_find(key);
  for (const std::string& heading : headings) rules.learn(heading);
  const auto is_it = [&](const std::string& heading) { return !heading.empty() && rules.ignores(heading); };
  if (std::count_if(headings.begin(), headings.end(), is_it) != 1)
    throw InputError("--split", in_quotes(key) + " must name one of the columns, which are " +
                                    listed(all_in_quotes(headings)));
  return std::find_if(headings.begin(), headings.end(), is_it) - headings.begin();
}

std::vector<SplitSet> split_rows(const std::string& text, const ReadOptions& options) {
  const KeyRules rules({.map = options.map});
  const std::string plain = without_row_brackets(text);
  TableLayout layout = find_table_layout(plain, options.columns, rules);
  const std::string above = plain.substr(0, plain.size() - layout.body.rest().size());
  const bool by_blocks = options.split == split_at_blank_rows;
  const std::size_t column = by_blocks ? 0 : column_to_split_by(layout.headings, options.split);
  SetsById found;
  std::size_t place = 0;
  bool follows_gap = true;
  std::vector<Row> waiting;  // comments go with the next task, so that its set checks them
  const auto hand_over = [&] {
    for (const Row& row : waiting) {
      found.sets[place].text.append(row.text).append(row.text.ends_with('\n') ? "" : "\n");
      found.sets[place].lines_of_rows.push_back(row.line);
    }
    waiting.clear();
  };
  while (std::optional<Row> row = layout.body.next()) {
    const bool is_header = repeats_header(*row, layout);
    follows_gap = follows_gap || row->follows_empty_row || is_header;
    if (is_header || (follows_gap && !row->is_comment && is_prose(*row, layout))) continue;
    waiting.push_back(*row);
    if (row->is_comment) continue;
    if (!by_blocks && (column >= row->cells.size() || row->cells[column].empty()))
      throw InputError("line " + std::to_string(row->line),
                       in_quotes(layout.headings[column]) + " is empty, so the row belongs to no set");
    if (!by_blocks || follows_gap)
      place = found.place_of(by_blocks ? std::to_string(found.sets.size()) : row->cells[column], above);
    follows_gap = false;
    hand_over();
  }
  if (!found.sets.empty()) hand_over();
  return std::move(found.sets);
}

std::vector<SplitSet> split_records(const std::string& text, const ReadOptions& options) {
  if (options.split == split_at_blank_rows)
    throw InputError("--split", "JSON has no empty rows; name the key that tells its sets apart");
  KeyRules rules({.map = options.map});
  Value root = parse_json(text, text.size(), rules);
  rules.learn(root);
  lay_out_by_task(root, rules);
  Value* list = &root;
  while (has_task_list(*list, rules))
    list = &*std::find_if(list->items.begin(), list->items.end(),
                          [&](const Value& member) { return is_task_list(member, rules); });
  KeyRules finder = rules_that_find(options.split);
  finder.learn(*list);
  SetsById found;
  std::vector<std::vector<Value>> tasks_by_set;
  for (std::size_t index = 0; index < list->items.size(); ++index) {
    Value& task = list->items[index];
    const auto id = std::find_if(task.items.begin(), task.items.end(),
                                 [&](const Value& field) { return finder.ignores(field.key); });
    if (id == task.items.end() || id->text.empty())
      throw InputError("task " + std::to_string(index + 1),
                       in_quotes(options.split) + " is missing, so it belongs to no set");
    const std::size_t place = found.place_of(id->text, "");
    tasks_by_set.resize(found.sets.size());
    tasks_by_set[place].push_back(std::move(task));
  }
  for (std::size_t place = 0; place < tasks_by_set.size(); ++place) {
    list->items = std::move(tasks_by_set[place]);
    found.sets[place].text = write(root);
  }
  return std::move(found.sets);
}

}  // namespace

std::vector<SplitSet> split_table(std::string bytes, const ReadOptions& options) {
  refuse_binary_format(bytes);
  if (bytes.size() > max_split_bytes)
    throw InputError("larger than the limit of " + readable_bytes(max_split_bytes));
  const Encoding encoding = detect_encoding(bytes);
  const std::string text = decode(std::move(bytes), encoding).text;
  return is_json(text) ? split_records(text, options) : split_rows(text, options);
}

}  // namespace schedcheck
