// Small text helpers. None depends on the locale.
#pragma once

#include <charconv>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace schedcheck {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

// Also removes no-break spaces.
std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

// "a, b and c", with those past `most` summed up as "4 more".
std::string listed(const std::vector<std::string>& items, std::size_t most = 8);

// A user's text, short enough for a message.
std::string excerpt(std::string_view text, std::size_t most_bytes = 60);
std::string in_quotes(std::string_view text);
std::vector<std::string> all_in_quotes(std::vector<std::string> texts);

// Quoted for a POSIX shell, if it needs that.
std::string as_shell_word(std::string_view text);

std::string xml_escaped(std::string_view text);

std::string grouped(std::uint64_t number);  // 1,234,567
std::string counted(std::uint64_t count, std::string_view noun);
std::string fixed(double number, int decimals);
std::string hexadecimal(std::uint64_t number, int digits);
std::string readable_seconds(double seconds);
std::string readable_bytes(std::uint64_t bytes);

// The fewest digits that read back as this double, with an exponent.
std::string shortest_text(double number);

// Nothing unless the whole text is one finite decimal number.
std::optional<double> parse_double(std::string_view text);

// Nothing unless the whole text is one whole decimal number that fits.
template <std::integral Number>
std::optional<Number> parse_plain(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b);

}  // namespace schedcheck
