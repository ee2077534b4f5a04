// A batch record as one line of CSV.
#pragma once

#include "text/json.hpp"

namespace schedcheck {

std::string csv_header();

// From the record's JSON form, so that the two cannot differ.
std::string csv_line(const json::Value& record);

}  // namespace schedcheck
