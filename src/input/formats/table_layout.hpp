// Finds a table's delimiter and its header, below any title rows.
#pragma once

#include "input/error.hpp"
#include "input/formats/table_rows.hpp"
#include "input/key_rules.hpp"
#include "input/reader.hpp"

namespace schedcheck {

struct TableLayout {
  std::vector<std::string> headings;
  char delimiter;
  RowReader body;  // from the first task on
  // With `columns`: the titles, header and row of units, each split into that many cells where it can be.
  std::vector<Row> rows_above = {};
  std::string_view header = {};  // as it stands, without its line end
};

class NoTable : public InputError {
 public:
  using InputError::InputError;
};

// Throws NoTable if there is no header and `columns` is empty, and InputError if the rows do not fit
// `columns`.
TableLayout find_table_layout(std::string_view text, const std::vector<std::string>& columns,
                              const KeyRules& rules);

std::string_view without_brackets(std::string_view cell);
std::size_t numeric_cells(const Row& row);

struct NamedColumns {
  std::vector<std::string> headings;  // those of --columns, with the header's units
  std::vector<std::string> warnings;
};

// `rows_above` stand above the first task. Throws InputError where they contradict `options.columns`.
NamedColumns name_columns(const std::vector<Row>& rows_above, const ReadOptions& options);

}  // namespace schedcheck
