#include "cli/batch/set_source.hpp"

#include <utility>

#include "input/error.hpp"
#include "input/formats/documents.hpp"
#include "input/formats/formats.hpp"
#include "input/formats/split_table.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {
namespace {

constexpr std::size_t lines_to_inspect = 100;

bool is_blank_or_comment(std::string_view line) {
  line = trimmed(line);
  return line.empty() || line.starts_with('#') || line.starts_with("//");
}

// No line of a task file that is spread over several is a whole set by itself. A value that is complete at
// the start of a file must be all of it, or the first of many; which may be tasks, and not sets.
bool shows_set_a_line(const std::string& raw, Encoding encoding, bool is_named_so, const KeyRules& rules,
                      bool& at_start) {
  const bool is_first = at_start;
  try {
    const std::string line = decode(raw, encoding).text;
    if (is_blank_or_comment(line)) return false;
    at_start = false;
    if (!is_first && !line.starts_with('{')) return false;
    const json::Value value = json::parse(line, max_file_values);
    if (!is_first || is_one_task(value, rules)) return has_task_list(value, rules);
    return is_named_so || value.is(json::Kind::object) ||
           (value.is(json::Kind::array) && (value.items.empty() || value.items[0].text.empty()));
  } catch (const InputError&) {
    return is_first && is_named_so;
  } catch (const json::SyntaxError&) {
    return is_first && is_named_so;
  }
}

// The sets of an array, or the documents of YAML, may stand one on a line too.
bool opens_a_list(const std::string& raw, Encoding encoding) {
  try {
    const std::string line(trimmed(decode(raw, encoding).text));
    return line == "---" || (line.starts_with('[') && !line.ends_with(']'));
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

// Leaves lines_ open if the file is JSON Lines. That is told by content, even if the first lines are faulty.
std::optional<std::string> SetSource::read_whole_unless_lines(const std::string& path) {
  auto reader = std::make_unique<LineReader>(path, max_file_bytes);
  std::string whole;
  bool at_start = true;
  bool is_list = false;
  bool is_lines = false;
  const bool is_named_so = path.ends_with(".jsonl") || path.ends_with(".ndjson");
  const KeyRules rules(options_);
  read_ahead_.clear();
  while (!is_lines && (whole.size() <= max_file_bytes || read_ahead_.size() < 2)) {
    const std::optional<std::string> line = reader->next();
    if (!line) break;
    whole += *line;
    if (read_ahead_.size() >= lines_to_inspect && !at_start) continue;
    read_ahead_.push_back(*line);
    is_list = is_list || (at_start && !is_named_so && opens_a_list(*line, reader->encoding()));
    is_lines = !is_list && shows_set_a_line(*line, reader->encoding(), is_named_so, rules, at_start);
  }
  if (!is_lines && !(is_named_so && at_start)) return whole;
  lines_ = std::move(reader);
  line_number_ = 0;
  return std::nullopt;
}

bool SetSource::take_file(const std::string& path, BatchItem& item) {
  std::optional<std::string> whole =
      options_.split.empty() ? read_whole_unless_lines(path) : read_file(path, max_split_bytes);
  if (!whole || (path == "-" && trimmed(*whole).empty())) return false;
  item.text = std::move(*whole);
  return true;
}

bool SetSource::take_line(BatchItem& item) {
  std::optional<std::string> raw;
  if (read_ahead_.empty()) {
    // A file that fails to read is given up, while a line that fails to decode is not.
    auto reader = std::move(lines_);
    raw = reader->next();
    if (!raw) return false;
    lines_ = std::move(reader);
  } else {
    raw = std::move(read_ahead_.front());
    read_ahead_.pop_front();
  }
  item.source += ":" + std::to_string(++line_number_);
  if (raw->size() > max_file_bytes)
    throw InputError("the line is longer than the limit of " + readable_bytes(max_file_bytes));
  item.text = decode(std::move(*raw), lines_->encoding()).text;
  item.text.erase(item.text.find_last_not_of("\r\n") + 1);
  return !is_blank_or_comment(item.text) && item.text != "---";
}

// Lists the item's sets, if it holds several.
void SetSource::list_sets(const BatchItem& item, bool is_decoded) {
  if ((is_decoded && item.text.starts_with('{')) || item.text.size() > max_file_bytes) return;
  std::vector<std::string> sets;
  try {
    sets = split_into_sets(is_decoded ? item.text : decode(item.text, detect_encoding(item.text)).text,
                           options_);
  } catch (const InputError&) {
    return;  // reading it as one set gives the message
  }
  for (std::size_t place = 0; place < sets.size(); ++place)
    listed_.push_back(
        {item.index + place, item.source + "[" + std::to_string(place) + "]", std::move(sets[place]), ""});
}

void SetSource::split(BatchItem& item) {
  try {
    for (SplitSet& set : split_table(std::move(item.text), options_)) {
      listed_.push_back({item.index + listed_.size(), item.source + "[" + excerpt(set.id) + "]",
                         std::move(set.text), "", std::move(set.id), std::move(set.lines_of_rows)});
    }
    if (listed_.empty()) item.error = "no tasks";
  } catch (const InputError& error) {
    item.error = error.what();
  }
  item.text.clear();
}

std::optional<BatchItem> SetSource::next() {
  if (listed_.empty()) {
    std::optional<BatchItem> item = next_text();
    if (item && item->error.empty())
      options_.split.empty() ? list_sets(*item, lines_ != nullptr) : split(*item);
    if (listed_.empty()) return item;
    next_index_ += listed_.size() - 1;
  }
  BatchItem item = std::move(listed_.front());
  listed_.pop_front();
  return item;
}

std::optional<BatchItem> SetSource::next_text() {
  while (lines_ || next_path_ < paths_.size()) {
    if (!lines_) file_gave_a_set_ = false;
    const std::string& path = paths_[lines_ ? next_path_ - 1 : next_path_++];
    BatchItem item{next_index_, display_name(path), "", ""};
    try {
      if (!(lines_ ? take_line(item) : take_file(path, item))) {
        if (!lines_ && !file_gave_a_set_) empty_files_.push_back(display_name(path));
        continue;
      }
    } catch (const InputError& error) {
      item.error = error.what();
    }
    ++next_index_;
    file_gave_a_set_ = true;
    return item;
  }
  return std::nullopt;
}

}  // namespace schedcheck::cli
