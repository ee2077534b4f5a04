// A table as a document: a task for each row.
#include <algorithm>

#include "input/formats/documents.hpp"
#include "input/formats/table_layout.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

constexpr std::size_t max_cells = 200'000;

// As people, R and pandas write it. Only for a time does "none" say nothing.
bool is_absent(const std::string& word, Meaning meaning) {
  return matches_any(word, "- – — null na n/a nan <na>") || (counts_time(meaning) && word == "none");
}

std::string key_of_column(const std::string& heading, std::size_t column) {
  return heading.empty() ? "column " + std::to_string(column + 1) : heading;
}

class TableBody {
 public:
  TableBody(const TableLayout& layout, const KeyRules& rules, Document& document)
      : layout_(layout), rules_(rules), document_(document) {
    for (std::size_t column = 0; column < layout.headings.size(); ++column)
      meanings_.push_back(rules.read(key_of_column(layout.headings[column], column), Level::task).meaning);
  }

  void add(const Row& row) {
    const std::string place = "line " + std::to_string(row.line);
    if (row.has_open_quote) throw InputError(place, "a quotation mark is never closed");
    follows_gap_ = follows_gap_ || row.follows_empty_row;
    if (row.is_comment) return check_comment(row, place);
    if (follows_gap_ && is_prose(row, layout_)) return;
    if (repeats_header(row, layout_))
      throw InputError(
          place,
          "the header is repeated; if the table holds several sets, use schedcheck batch --split blank");
    cells_ += row.cells.size();
    if (cells_ > max_cells) throw InputError("more than the limit of " + grouped(max_cells) + " cells");
    const bool is_skipped = is_to_be_skipped(row);
    if (!is_skipped) check_row(row, place);
    Record record{place, "", {}};
    bool only_remarks = !is_skipped;
    for (std::size_t column = 0; column < std::min(row.cells.size(), meanings_.size()); ++column) {
      const std::string& cell = row.cells[column];
      const std::string& heading = layout_.headings[column];
      const bool is_name = is_label(column) && is_descriptive(column);
      if (cell.empty() || heading == "_" || (!is_name && is_absent(lower_case(cell), meanings_[column])))
        continue;
      only_remarks = only_remarks && is_descriptive(column) && !is_label(column) && !looks_numeric(cell);
      record.fields.emplace_back(cell).key = key_of_column(heading, column);
    }
    if (only_remarks) return;
    note_block();
    document_.add_task(std::move(record));
  }

 private:
  [[nodiscard]] bool is_label(std::size_t column) const {
    return meanings_[column] == Meaning::name || column == 0;
  }

  [[nodiscard]] bool is_descriptive(std::size_t column) const {
    const Meaning meaning = meanings_[column];
    return meaning == Meaning::unknown || meaning == Meaning::remark || meaning == Meaning::name;
  }

  // Only the checks hang on this: the row stays in the document until its name is settled.
  [[nodiscard]] bool is_to_be_skipped(const Row& row) const {
    std::string name;
    for (std::size_t column = 0; column < std::min(row.cells.size(), meanings_.size()); ++column) {
      if (meanings_[column] == Meaning::name &&
          is_better_name(layout_.headings[column], row.cells[column], name))
        name = row.cells[column];
    }
    return rules_.skips(name.empty() ? default_name(document_.tasks.size()) : name);
  }

  // Rows that all stand apart are only double-spaced.
  void note_block() {
    if (!document_.tasks.empty()) (follows_gap_ ? has_gap_ : has_neighbours_) = true;
    follows_gap_ = false;
    document_.has_blocks = has_gap_ && has_neighbours_;
  }

  [[nodiscard]] bool is_another_header(const Row& row) const {
    if (row.cells.size() != meanings_.size()) return false;
    int times = 0;
    bool differs = false;
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      const Key key = rules_.read(row.cells[column], Level::task);
      if (!is_time(key.meaning)) continue;
      const Key own = rules_.read(layout_.headings[column], Level::task);
      ++times;
      differs =
          differs || (own.is_known() && (own.meaning != key.meaning || (key.unit && key.unit != own.unit)));
    }
    return times >= 2 && differs;
  }

  // Dropping a task in silence could turn a miss into "schedulable".
  void check_comment(const Row& row, const std::string& place) const {
    if (is_another_header(row))
      throw InputError(place,
                       "this comment gives the columns another order or other units than those above; put "
                       "the rows below it in a file of their own");
    const bool may_be_a_name =
        is_descriptive(0) && row.cells.size() == meanings_.size() && numeric_cells(row) >= 2;
    if (!may_be_a_name) return;
    throw InputError(place,
                     "this may be a comment or a task whose name starts with #; remove the line, or put "
                     "the name in quotation marks");
  }

  void check_row(const Row& row, const std::string& place) {
    check_width(row, place);
    if (first_row_.empty()) first_row_ = row.cells;
    for (std::size_t column = 0; column < std::min(row.cells.size(), meanings_.size()); ++column) {
      const std::string& cell = row.cells[column];
      if (is_label(column) && matches_any(lower_case(cell), "total totals sum")) {
        throw InputError(place, in_quotes(cell) + " looks like a row of totals; if it is, remove it" +
                                    (meanings_[column] == Meaning::name ? " or pass --skip " + cell : "") +
                                    ", and if not, rename the task");
      }
      if (cell == "...")
        throw InputError(place, "this frame was printed with parts left out; save it with to_csv");
      // Lines of a shell script are a table only if their flags come in one order.
      if (layout_.headings[column] == "_" && cell.starts_with("--") && column < first_row_.size() &&
          cell != first_row_[column])
        throw InputError(place, in_quotes(cell) + " stands where the first row has " +
                                    in_quotes(first_row_[column]) +
                                    ", so the columns do not mean the same in every row");
    }
  }

  void check_width(const Row& row, const std::string& place) const {
    bool fits = !is_blanks(layout_.delimiter) || row.cells.size() == meanings_.size();
    for (std::size_t column = row.cells.size(); column < meanings_.size(); ++column) {
      fits = fits && is_descriptive(column);
    }
    for (std::size_t column = meanings_.size(); column < row.cells.size(); ++column) {
      fits = fits && row.cells[column].empty();
    }
    if (fits) return;
    throw InputError(
        place,
        counted(row.cells.size(), "cell") + " for " + counted(meanings_.size(), "column") +
            "; quote a cell that contains the separator, and write - for an absent value" +
            (row.cells.size() == meanings_.size() + 1 && document_.tasks.empty()
                 ? "; if each row starts with a label, name the columns with --columns, and _ for that one"
                 : ""));
  }

  const TableLayout& layout_;
  const KeyRules& rules_;
  Document& document_;
  std::vector<Meaning> meanings_;
  std::vector<std::string> first_row_;
  std::size_t cells_ = 0;
  bool follows_gap_ = false;
  bool has_gap_ = false;
  bool has_neighbours_ = false;
};

// The first column, if it has no name and only tells the rows apart. It is what pandas calls "Unnamed: 0".
void drop_row_numbers(const std::vector<std::string>& headings, const KeyRules& rules, Document& document) {
  if (document.tasks.empty() || document.tasks[0].fields.empty()) return;
  const std::string key = document.tasks[0].fields[0].key;
  const bool is_unnamed =
      key == "Unnamed: 0" || std::find(headings.begin(), headings.end(), key) == headings.end();
  if (!is_unnamed || rules.read(key, Level::task).is_mapped) return;
  std::set<std::uint64_t> seen;
  for (const Record& task : document.tasks) {
    if (task.fields.empty() || task.fields[0].key != key) return;
    const auto number = parse_plain<std::uint64_t>(task.fields[0].text);
    if (!number || !seen.insert(*number).second) return;
  }
  const bool has_no_gaps = *seen.rbegin() - *seen.begin() < seen.size();
  if (!has_no_gaps && *seen.begin() > 1) return;
  for (Record& task : document.tasks) task.fields.erase(task.fields.begin());
  std::erase(document.headings, key);
}

}  // namespace

bool repeats_header(const Row& row, const TableLayout& layout) { return trimmed(row.text) == layout.header; }

bool is_prose(const Row& row, const TableLayout& layout) {
  if ((layout.delimiter != '|' && layout.delimiter != framing_bars) ||
      row.text.find('|') != std::string_view::npos)
    return false;
  const std::vector<std::string> words = words_of(row.text);
  const auto numbers =
      std::count_if(words.begin(), words.end(), [](const std::string& word) { return is_digit(word[0]); });
  return 2 * numbers < std::ssize(words);
}

Document read_table_document(std::string_view text, const ReadOptions& options, KeyRules& rules) {
  const std::string plain = without_row_brackets(text);
  TableLayout layout = find_table_layout(plain, options.columns, rules);
  Document document;
  if (!options.columns.empty() && options.heeds_header) {
    const NamedColumns named = name_columns(layout.rows_above, options);
    layout.headings = named.headings;
    document.warnings = named.warnings;
  }
  for (std::size_t column = 0; column < layout.headings.size(); ++column) {
    const std::string& heading = layout.headings[column];
    rules.learn(key_of_column(heading, column));
    if (!heading.empty() && heading != "_") document.headings.push_back(heading);
  }
  // Spreadsheets that save with semicolons or tabs often group thousands with a point.
  document.point_is_usual = layout.delimiter != ';' && layout.delimiter != '\t';
  TableBody body(layout, rules, document);
  for (std::size_t index = 0; std::optional<Row> row = layout.body.next(); ++index) {
    if (index < options.lines_of_rows.size()) row->line = options.lines_of_rows[index];
    body.add(*row);
  }
  drop_row_numbers(layout.headings, rules, document);
  return document;
}

}  // namespace schedcheck
