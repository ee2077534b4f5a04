#include <algorithm>

#include "text/json.hpp"
#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace schedcheck::json {
namespace {

void append_string(std::string& out, std::string_view text) {
  out += '"';
  const auto is_plain = [](char c) { return c >= ' ' && c < '\x7f' && c != '"' && c != '\\'; };
  const auto plain =
      static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_plain) - text.begin());
  out += text.substr(0, plain);
  text.remove_prefix(plain);
  while (!text.empty()) {
    const char32_t code = take_code_point(text);
    if (code == '"' || code == '\\') out += '\\';
    if (is_control(code)) {
      out.append("\\u").append(hexadecimal(code, 4));
    } else {
      append_code_point(out, code);
    }
  }
  out += '"';
}

bool holds_a_list_of_objects(const Value& value) {
  if (value.is(Kind::array)) return !value.items.empty() && value.items[0].is(Kind::object);
  return std::any_of(value.items.begin(), value.items.end(), holds_a_list_of_objects);
}

// Containers down to `open_levels` deep put each item on a line of its own.
void append(std::string& out, const Value& value, std::size_t level, std::size_t open_levels) {
  if (value.is(Kind::string)) return append_string(out, value.text);
  const bool is_object = value.is(Kind::object);
  if (!is_object && !value.is(Kind::array)) {
    out += value.is(Kind::null) ? "null" : value.text;
    return;
  }
  const bool open = level < open_levels && (level == 0 || holds_a_list_of_objects(value));
  const std::string_view comma = open_levels > 0 ? ", " : ",";
  const std::string_view colon = open_levels > 0 ? ": " : ":";
  out += is_object ? '{' : '[';
  for (const Value& item : value.items) {
    if (&item != value.items.data()) out += open ? "," : comma;
    if (open) out.append("\n").append(2 * level + 2, ' ');
    if (is_object) {
      append_string(out, item.key);
      out += colon;
    }
    append(out, item, open ? level + 1 : open_levels, open_levels);
  }
  if (open) out.append("\n").append(2 * level, ' ');
  out += is_object ? '}' : ']';
}

}  // namespace

std::string write(const Value& value) {
  std::string out;
  append(out, value, 0, 0);
  return out;
}

std::string write_readably(const Value& object) {
  std::string out;
  append(out, object, 0, 4);
  return out;
}

}  // namespace schedcheck::json
