// UTF-8, and what is safe to show.
#pragma once

#include <string>
#include <string_view>

namespace schedcheck {

inline constexpr char32_t replacement_character = 0xfffd;

// Removes the first character of a non-empty text. A malformed byte reads as the replacement character.
char32_t take_code_point(std::string_view& text);
void append_code_point(std::string& text, char32_t code);
bool is_utf8(std::string_view text);

// Includes the marks that reorder text or break lines, and the two codes that XML forbids.
bool is_control(char32_t code);

// With control characters spelt out, such as \x1b. With `ascii`, every other character past ASCII becomes
// "?".
std::string printable(std::string_view text, bool ascii = false);

// In terminal columns, counting East Asian characters and emoji as two.
std::size_t display_width(std::string_view text);

// Cut to at most `width` columns, ending in "~" if anything is lost.
std::string shortened(std::string_view text, std::size_t width);

}  // namespace schedcheck
