// Finds a table's delimiter and its header, below any title rows.
#pragma once

#include "input/table_rows.hpp"

namespace schedcheck {

struct TableLayout {
  std::vector<std::string> headings;
  char delimiter;
  RowReader body;  // from the first task on
};

// Throws InputError if there is no header and `columns` is empty, or the rows do not fit `columns`.
TableLayout find_table_layout(std::string_view text, const std::vector<std::string>& columns);

std::size_t numeric_cells(const Row& row);

}  // namespace schedcheck
