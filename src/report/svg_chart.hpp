// A witness as a standalone picture.
#pragma once

#include "report/timeline.hpp"

namespace schedcheck {

std::string svg_chart(const Timeline& timeline, const std::string& title);

}  // namespace schedcheck
