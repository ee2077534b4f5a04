// A witness as a chart.
#pragma once

#include "report/style.hpp"
#include "report/timeline.hpp"

namespace schedcheck {

std::string terminal_chart(const Timeline& timeline, const Style& style);

std::string svg_chart(const Timeline& timeline, const std::string& title);

}  // namespace schedcheck
