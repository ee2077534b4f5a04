#include "text/unicode.hpp"

#include <algorithm>
#include <bit>

#include "text/strings.hpp"

namespace schedcheck {
namespace {

constexpr bool within(char32_t code, char32_t first, char32_t last) { return code >= first && code <= last; }

std::size_t encoded_length(char32_t code) {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

std::size_t columns(char32_t code) {
  if (within(code, 0x300, 0x36f) || within(code, 0x200b, 0x200d) || within(code, 0xfe00, 0xfe0f)) return 0;
  const bool wide = within(code, 0x1100, 0x115f) || within(code, 0x2e80, 0xa4cf) ||
                    within(code, 0xac00, 0xd7a3) || within(code, 0xf900, 0xfaff) ||
                    within(code, 0xff00, 0xff60) || within(code, 0x1f300, 0x3ffff);
  return wide ? 2 : 1;
}

}  // namespace

char32_t take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || text.size() < length - 1) return replacement_character;
  char32_t code = lead & (0x7fU >> length);
  for (const char byte : text.substr(0, length - 1)) {
    if ((byte & 0xc0) != 0x80) return replacement_character;
    code = code << 6 | (byte & 0x3f);
  }
  if (encoded_length(code) != length || code > 0x10ffff || within(code, 0xd800, 0xdfff)) {
    return replacement_character;
  }
  text.remove_prefix(length - 1);
  return code;
}

void append_code_point(std::string& text, char32_t code) {
  std::size_t following = encoded_length(code) - 1;
  text += static_cast<char>((following == 0 ? 0 : 0xff80U >> following) | code >> (6 * following));
  while (following-- > 0) text += static_cast<char>(0x80 | (code >> (6 * following) & 0x3f));
}

bool is_utf8(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; })) return true;
  while (!text.empty()) {
    const std::size_t before = text.size();
    if (take_code_point(text) == replacement_character && before - text.size() == 1) return false;
  }
  return true;
}

bool is_control(char32_t code) {
  return code < 0x20 || within(code, 0x7f, 0x9f) || within(code, 0x200e, 0x200f) ||
         within(code, 0x2028, 0x202e) || within(code, 0x2066, 0x2069) || within(code, 0xfffe, 0xffff);
}

std::string printable(std::string_view text, bool ascii) {
  std::string out;
  while (!text.empty()) {
    const char32_t code = take_code_point(text);
    if (is_control(code)) {
      out += code < 0x100 ? "\\x" + hexadecimal(code, 2) : "\\u" + hexadecimal(code, 4);
    } else {
      append_code_point(out, ascii && code >= 0x80 ? '?' : code);
    }
  }
  return out;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) width += columns(take_code_point(text));
  return width;
}

std::string shortened(std::string_view text, std::size_t width) {
  if (display_width(text) <= width) return std::string(text);
  std::string out;
  for (std::size_t used = 1;;) {
    const char32_t code = take_code_point(text);
    used += columns(code);
    if (used > width) return out + "~";
    append_code_point(out, code);
  }
}

}  // namespace schedcheck
