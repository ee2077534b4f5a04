// Strict readers for the values of flags.
#include <algorithm>
#include <cmath>

#include "cli/flags.hpp"
#include "input/error.hpp"
#include "input/keys.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {
namespace {

std::optional<double> parse_positive(std::string_view text) {
  const std::optional<double> number = parse_double(text);
  return number && *number > 0 ? number : std::nullopt;
}

}  // namespace

std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most) {
  const std::optional<std::uint64_t> count = parse_plain<std::uint64_t>(text);
  if (count && *count >= least && *count <= most) return *count;
  throw InputError(in_quotes(text) + " is not a whole number from " + grouped(least) + " to " +
                   grouped(most));
}

double parse_seconds(const std::string& text) {
  constexpr std::array<std::pair<std::string_view, double>, 7> units{
      {{"", 1}, {"s", 1}, {"sec", 1}, {"ms", 0.001}, {"m", 60}, {"min", 60}, {"h", 3600}}};
  const std::string word = lower_case(text);
  for (const auto& [unit, seconds] : units) {
    const std::optional<double> number =
        word.ends_with(unit) ? parse_positive(trimmed(word.substr(0, word.size() - unit.size())))
                             : std::nullopt;
    if (number) return *number * seconds;
  }
  throw InputError(in_quotes(text) +
                   " is not a number of seconds above 0, or a time such as 500ms, 10s, 2m or 1h");
}

std::uint64_t parse_size(const std::string& text) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::string suffix = lower_case(trimmed(text.substr(end)));
  const std::size_t power = suffix.empty() ? 0 : std::string_view("bkmgt").find(suffix[0]);
  const std::string rest = suffix.substr(std::min<std::size_t>(1, suffix.size()));
  const std::optional<double> number = parse_positive(text.substr(0, end));
  if (number && power != std::string_view::npos && (rest.empty() || rest == "b" || rest == "ib")) {
    const double bytes = std::ldexp(*number, 10 * static_cast<int>(power));
    if (bytes >= 1 && bytes < 0x1p63) return static_cast<std::uint64_t>(bytes);
  }
  throw InputError(in_quotes(text) + " is not a size such as 512M or 4G");
}

Shard parse_shard(const std::string& text) {
  const std::vector<std::string> parts = split(text, '/');
  const auto index = parse_plain<std::uint64_t>(parts.front());
  const auto count = parse_plain<std::uint64_t>(parts.back());
  if (parts.size() == 2 && index && count && *index < *count) return {*index, *count};
  throw InputError(in_quotes(text) + " is not I/N with I from 0 to N - 1");
}

std::vector<std::int64_t> parse_utilisations(const std::string& text) {
  std::vector<std::int64_t> parts;
  for (const std::string& part : split(text, ':')) {
    parts.push_back(std::llround(std::min(parse_positive(part).value_or(0), 1e6) * 1e6));
  }
  const bool is_sweep = parts.size() == 3 && parts[0] <= parts[1];
  if ((parts.size() != 1 && !is_sweep) || std::find(parts.begin(), parts.end(), 0) != parts.end()) {
    throw InputError(in_quotes(text) + " is neither a number above 0 nor a rising sweep FROM:TO:STEP");
  }
  if (!is_sweep) return parts;
  if ((parts[1] - parts[0]) / parts[2] >= 100'000) throw InputError("a sweep has at most 100,000 steps");
  std::vector<std::int64_t> sweep;
  for (std::int64_t value = parts[0]; value <= parts[1]; value += parts[2]) sweep.push_back(value);
  return sweep;
}

std::vector<std::string> parse_columns(const std::string& text) {
  std::vector<std::string> columns = split(text, ',');
  for (std::string& column : columns) {
    if (column.empty() || column == "-") column = "_";
    const Key key = read_key(column, Level::task);
    if (column == "_" || column == "set" || key.is_known()) continue;
    throw InputError(in_quotes(column) + " is not a known column; use " + task_meanings() +
                     ", set (for --split), or _ to skip one");
  }
  return columns;
}

std::string one_of(const std::string& text, const std::vector<std::string>& choices) {
  if (std::find(choices.begin(), choices.end(), lower_case(text)) != choices.end()) return lower_case(text);
  throw InputError(in_quotes(text) + " is not one of " + join(choices, ", "));
}

}  // namespace schedcheck::cli
