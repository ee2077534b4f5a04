// A witness as a schedule that fits the terminal.
#pragma once

#include "report/style.hpp"
#include "report/timeline.hpp"

namespace schedcheck {

std::string terminal_chart(const Timeline& timeline, const Style& style);

}  // namespace schedcheck
