// What the terminal can show.
#pragma once

#include <string>
#include <string_view>

#include "text/unicode.hpp"

namespace schedcheck {

enum class Colour { red = 31, green = 32, yellow = 33, blue = 34, dim = 2 };

struct Style {
  bool colour = false;
  bool unicode = false;
  std::size_t width = 80;

  [[nodiscard]] std::string paint(Colour tint, std::string_view text) const {
    if (!colour || text.empty()) return std::string(text);
    return std::string("\x1b[")
        .append(std::to_string(static_cast<int>(tint)))
        .append("m")
        .append(text)
        .append("\x1b[0m");
  }

  // For text that may come from the user.
  [[nodiscard]] std::string safe(std::string_view text) const { return printable(text, !unicode); }
};

// Breaks at spaces, into lines of at most `width` columns where the words allow.
inline std::string wrapped(std::string_view text, std::size_t width, std::size_t indent = 0) {
  std::string out;
  for (std::size_t used = indent; !text.empty();) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    const bool breaks = used > indent && used + 1 + display_width(word) > width;
    if (!out.empty()) out.append(breaks ? "\n" : " ").append(breaks ? indent : 0, ' ');
    used = (breaks || out.empty() ? indent : used + 1) + display_width(word);
    out += word;
  }
  return out;
}

inline std::string padded(const std::string& text, std::size_t width) {
  return text + std::string(width - std::min(width, display_width(text)), ' ');
}

}  // namespace schedcheck
