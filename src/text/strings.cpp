#include "text/strings.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "text/unicode.hpp"

namespace schedcheck {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    if (text.starts_with(no_break_space)) text.remove_prefix(no_break_space.size());
    if (text.ends_with(no_break_space)) text.remove_suffix(no_break_space.size());
    if (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    if (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string out(text);
  for (char& c : out) c = static_cast<char>(is_upper(c) ? c - 'A' + 'a' : c);
  return out;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.emplace_back(trimmed(text.substr(0, end)));
  }
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string out;
  for (const std::string& part : parts) out.append(&part == parts.data() ? "" : separator).append(part);
  return out;
}

std::string listed(const std::vector<std::string>& items, std::size_t most) {
  if (items.size() < 2) return join(items, "");
  const bool cut = items.size() > most + 1;
  const auto end = items.begin() + static_cast<std::ptrdiff_t>(cut ? most : items.size() - 1);
  return join({items.begin(), end}, ", ") + " and " +
         (cut ? std::to_string(items.size() - most) + " more" : items.back());
}

std::string excerpt(std::string_view text, std::size_t most_bytes) {
  std::string out(text.substr(0, most_bytes));
  // A zero byte would end an exception's message.
  for (std::size_t at = out.find('\0'); at != std::string::npos; at = out.find('\0', at))
    out.replace(at, 1, "\\x00");
  return text.size() <= most_bytes ? out : out + "...";
}

std::string in_quotes(std::string_view text) { return '"' + excerpt(text) + '"'; }

std::vector<std::string> all_in_quotes(std::vector<std::string> texts) {
  for (std::string& text : texts) text = in_quotes(text);
  return texts;
}

std::string as_shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return is_lower(c) || is_upper(c) || is_digit(c) ||
           std::string_view("_-.,/:=+@%").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) return std::string(text);
  const bool double_quotes_will_do = text.find_first_of("\"$`\\!") == std::string_view::npos;
  if (double_quotes_will_do) return '"' + std::string(text) + '"';
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return word + "'";
}

std::string xml_escaped(std::string_view text) {
  std::string out;
  for (const char c : printable(text)) {
    constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;"};
    const std::size_t special = std::string_view("&<>\"").find(c);
    out += special == std::string_view::npos ? std::string(1, c) : entities.at(special);
  }
  return out;
}

std::string grouped(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return grouped(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string fixed(double number, int decimals) {
  std::array<char, 400> buffer;
  char* end = std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::fixed, decimals).ptr;
  return {buffer.data(), end};
}

std::string shortest_text(double number) {
  std::array<char, 32> buffer;
  return {buffer.data(),
          std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::scientific).ptr};
}

// libc++ has no from_chars for doubles before version 20. The program never leaves the "C" locale.
std::optional<double> parse_double(std::string_view text) {
  if (text.empty() || text[0] == '+' || text.find_first_not_of("0123456789.eE+-") != std::string_view::npos)
    return std::nullopt;
  const std::string whole(text);
  char* end = nullptr;
  const double number = std::strtod(whole.c_str(), &end);
  return end == whole.c_str() + whole.size() && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

std::string hexadecimal(std::uint64_t number, int digits) {
  std::string text;
  while (digits-- > 0) text += "0123456789abcdef"[number >> (4 * digits) & 15];
  return text;
}

std::string readable_seconds(double seconds) {
  if (seconds < 1) return fixed(seconds * 1000, seconds < 0.01 ? 2 : 0) + " ms";
  if (seconds < 120) return fixed(seconds, 1) + " s";
  return seconds < 7200 ? fixed(seconds / 60, 0) + " min" : fixed(seconds / 3600, 1) + " h";
}

std::string readable_bytes(std::uint64_t bytes) {
  const double mebibytes = static_cast<double>(bytes) / (1 << 20);
  return mebibytes < 1024 ? fixed(mebibytes, 1) + " MiB" : fixed(mebibytes / 1024, 1) + " GiB";
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      cost[i][j] =
          std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1])});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace schedcheck
