// --columns says what each column is. The table's own header still says what it is counted in.
#include <algorithm>
#include <set>

#include "input/error.hpp"
#include "input/formats/table_layout.hpp"
#include "input/resemblance.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

constexpr std::string_view other_quantities = "rate freq frequency util utilisation utilization load";
constexpr std::string_view remarks_in_brackets =
    "in tick ticks time unit units optional max maximum minimum worst case measured est estimated relative";

// What a heading, or a cell in a row of units, says that its column counts in. Empty if it does not say.
std::string unit_stated_by(const std::string& heading) {
  if (const std::optional<Unit> unit = parse_unit(without_brackets(heading))) return name_of(*unit);
  if (heading.find('%') != std::string::npos) return "%";
  std::set<std::string> units;
  const std::optional<Unit> attached = read_key(heading, Level::task).unit;
  if (attached) units.insert(name_of(*attached));
  const std::size_t bracket = std::min(heading.find_first_of("(["), heading.size());
  for (const std::string& word : words_of(lower_case(heading.substr(bracket)))) {
    const bool is_remark =
        matches_any(word, remarks_in_brackets) || is_time(read_key(word, Level::task).meaning);
    if (const std::optional<Unit> unit = parse_unit(word); unit || !is_remark)
      units.insert(unit ? name_of(*unit) : word);
  }
  if (!units.empty()) return join({units.begin(), units.end()}, " ");
  if (is_unit_of_no_time(lower_case(heading))) return lower_case(heading);
  for (const std::string& word : words_of(heading)) {
    if (const std::optional<Unit> unit = parse_unit(word); unit && word != "s") return name_of(*unit);
    if (is_unit_of_no_time(word)) return word;
  }
  return "";
}

bool bears_on_verdict(Meaning meaning) {
  return meaning != Meaning::unknown && meaning != Meaning::remark && meaning != Meaning::name &&
         meaning != Meaning::offset;
}

std::string place_of(const Row& row) { return "line " + std::to_string(row.line); }

class Reconciler {
 public:
  explicit Reconciler(const ReadOptions& options) : options_(options), named_{options.columns, {}} {
    for (const std::string& name : options.columns) columns_.push_back({read_key(name, Level::task)});
  }

  NamedColumns run(const std::vector<Row>& rows_above) && {
    for (const Row& row : rows_above) {
      if (!is_header(row)) continue;
      for (std::size_t index = 0; index < columns_.size(); ++index) {
        compare_names(row, index);
        const Meaning meaning = columns_[index].key.meaning;
        if (columns_[index].key.stands_in_for != Meaning::unknown)
          take_unit_of_stand_in(row.cells[index], index);
        if (is_time_in_use(meaning)) take_unit(row, index);
      }
    }
    if (!counts_in_bare_ticks()) {
      for (std::size_t index = 0; index < columns_.size(); ++index) apply_unit(index);
    }
    for (const Row& row : rows_above) {
      if (!is_header(row)) refuse_stray_units(row);
    }
    return std::move(named_);
  }

 private:
  struct Column {
    Key key;                       // from --columns
    std::string unit = {};         // from the header; not always one of time
    std::string other_thing = {};  // a heading such as "Rate", unless a unit shows it to be a time
    std::string place = {};
  };

  [[nodiscard]] bool is_time_in_use(Meaning meaning) const {
    return counts_time(meaning) &&
           field_of(meaning)->counts_under(options_.arrivals == "periodic" ? ArrivalModel::periodic
                                                                           : ArrivalModel::sporadic);
  }

  // A title or a comment may have as many words as there are columns, as "Times in ms" has.
  [[nodiscard]] bool is_header(const Row& row) const {
    if (row.cells.size() != columns_.size() || std::count(row.cells.begin(), row.cells.end(), "in") > 0)
      return false;
    const auto is_telling = [](const std::string& cell) {
      return read_key(cell, Level::task).meaning != Meaning::unknown || !unit_stated_by(cell).empty();
    };
    return !row.is_comment || std::count_if(row.cells.begin(), row.cells.end(), is_telling) > 1;
  }

  [[nodiscard]] std::optional<std::size_t> column_named(Meaning meaning) const {
    const auto found = std::find_if(columns_.begin(), columns_.end(),
                                    [&](const Column& column) { return column.key.meaning == meaning; });
    return found == columns_.end() ? std::nullopt : std::optional<std::size_t>(found - columns_.begin());
  }

  // Renaming is what --columns is for, so only a mix-up is refused. A lone "T" may be the author's "time".
  void compare_names(const Row& row, std::size_t index) {
    const std::string& heading = row.cells[index];
    const Key key = read_key(heading, Level::task);
    const std::optional<std::size_t> elsewhere = column_named(key.meaning);
    const std::string headed = "column " + std::to_string(index + 1) + " is headed " + in_quotes(heading);
    if (options_.columns[index] == "_") {
      const bool is_needed = bears_on_verdict(key.meaning) || is_time_in_use(key.meaning);
      const bool matters = key.meaning == Meaning::unknown
                               ? resemblance_of(heading, Level::task) != Resemblance::none
                               : is_needed && !elsewhere;
      if (matters) named_.warnings.push_back(headed + ", but --columns skips it");
      return;
    }
    if (!bears_on_verdict(key.meaning) || key.meaning == columns_[index].key.meaning) return;
    const std::string clash = headed + ", but --columns calls it " + in_quotes(options_.columns[index]);
    const auto is_contradicted = [&](std::size_t other) {
      const Meaning meaning = read_key(row.cells[other], Level::task).meaning;
      return bears_on_verdict(meaning) && meaning != key.meaning;
    };
    if (elsewhere && (key.word.size() > 1 || is_contradicted(*elsewhere))) {
      throw InputError(place_of(row),
                       clash + "; put --columns in the order of the header, or correct the header");
    }
    named_.warnings.push_back(clash);
  }

  // The reader of the rate or the utilisation then checks it.
  void take_unit_of_stand_in(const std::string& heading, std::size_t index) {
    const std::string unit = unit_stated_by(heading);
    if (unit.empty() || mentions(named_.headings[index].substr(std::min(named_.headings[index].find('('),
                                                                        named_.headings[index].size())),
                                 unit))
      return;
    named_.headings[index] += " (" + unit + ")";
  }

  void take_unit(const Row& row, std::size_t index) {
    Column& column = columns_[index];
    const std::string unit = unit_stated_by(row.cells[index]);
    const bool is_other_thing = mentions(row.cells[index], other_quantities);
    if (unit.empty() && !is_other_thing) return;
    column.place = place_of(row) + ": " + in_quotes(row.cells[index]);
    if (is_other_thing) column.other_thing = row.cells[index];
    if (unit.empty()) return;
    if (!column.unit.empty() && column.unit != unit)
      throw InputError(column.place,
                       "a row above gives this column in " + excerpt(column.unit) + "; keep one of the two");
    column.unit = unit;
  }

  // A tick with no unit counts in whatever the columns share.
  [[nodiscard]] bool counts_in_bare_ticks() const {
    if (options_.tick.empty() || means_any_tick(options_.tick) || parse_tick(options_.tick).unit)
      return false;
    std::set<std::string> units;
    for (const Column& column : columns_) {
      if (is_time(column.key.meaning)) units.insert(column.unit.empty() ? column.other_thing : column.unit);
    }
    return units.size() == 1 && parse_unit(*units.begin());
  }

  void apply_unit(std::size_t index) {
    const Column& column = columns_[index];
    if (column.unit.empty() && column.other_thing.empty()) return;
    const std::optional<Unit> unit = parse_unit(column.unit);
    if (!unit) {
      throw InputError(column.place, "this is not a time in ns, us, ms, s or ticks, so it cannot be the " +
                                         std::string(name_of(column.key.meaning)) +
                                         "; convert the column, and head it with one of those units");
    }
    if (column.key.unit.value_or(*unit) != unit) {
      throw InputError(column.place, "--columns gives another unit in " + in_quotes(options_.columns[index]) +
                                         "; keep one of the two");
    }
    if (!column.key.unit) named_.headings[index] += " (" + column.unit + ")";
  }

  // One unit for all would change no verdict. A unit after a number belongs to prose, as in "a 400 Hz loop".
  void refuse_stray_units(const Row& row) {
    const auto is_settled = [](const Column& column) {
      return !is_time(column.key.meaning) || column.key.unit || !column.unit.empty();
    };
    if (std::all_of(columns_.begin(), columns_.end(), is_settled)) return;
    bool has_other_unit = false;
    bool after_number = false;
    for (const std::string& word : words_of(lower_case(join(row.cells, " ")))) {
      if (const std::optional<Unit> unit = parse_unit(word); unit && !after_number)
        stray_units_.insert(*unit);
      has_other_unit = has_other_unit || (!after_number && is_unit_of_no_time(word));
      after_number = looks_numeric(word);
    }
    if (stray_units_.size() < 2 && !has_other_unit) return;
    throw InputError(
        place_of(row),
        "this line names units, but does not split into the " + counted(columns_.size(), "column") +
            " of --columns; separate its headings as the rows are, or give the units of the times, as in "
            "--columns wcet_us,period_ms");
  }

  const ReadOptions& options_;
  std::vector<Column> columns_;
  std::set<Unit> stray_units_;  // of all lines so far, as each column may have a comment of its own
  NamedColumns named_;
};

}  // namespace

NamedColumns name_columns(const std::vector<Row>& rows_above, const ReadOptions& options) {
  return Reconciler(options).run(rows_above);
}

}  // namespace schedcheck
