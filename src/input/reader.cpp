#include "input/reader.hpp"

#include <utility>

#include "input/error.hpp"
#include "input/formats/encoding.hpp"
#include "input/formats/formats.hpp"
#include "input/meaning/inexact_times.hpp"
#include "input/meaning/interpreter.hpp"
#include "text/strings.hpp"

namespace schedcheck {

PriorityOrder parse_priority_order(std::string_view text) {
  const std::string word = read_key(text, Level::set).word;
  if (word == "lowfirst") return PriorityOrder::low_first;
  if (word == "highfirst") return PriorityOrder::high_first;
  throw InputError(in_quotes(text) + " is neither low-first nor high-first");
}

Quantity parse_tick(std::string_view text) {
  std::string numerator(text);
  std::optional<std::int64_t> divisor = 1;
  if (const std::size_t bar = text.find('/'); bar != std::string_view::npos) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", bar + 1), text.size());
    divisor = parse_plain<std::int64_t>(text.substr(bar + 1, end - bar - 1));
    numerator.erase(bar, end - bar);
  }
  if (!divisor || *divisor < 1 || *divisor > max_ticks)
    throw InputError(in_quotes(text) + " is not a time such as 0.5ms or 1/3us");
  Quantity tick = Notation().parse(numerator);
  tick.value.divisor = *divisor;
  if (tick.value.digits <= 0) throw InputError("must be greater than 0");
  return tick;
}

bool means_any_tick(std::string_view text) { return lower_case(trimmed(text)) == "any"; }

ArrivalModel parse_arrivals(std::string_view text) {
  const std::string word = lower_case(trimmed(text));
  if (word != "sporadic" && word != "periodic")
    throw InputError(in_quotes(text) + " is neither sporadic nor periodic");
  return word == "periodic" ? ArrivalModel::periodic : ArrivalModel::sporadic;
}

TieBreak parse_ties(std::string_view text) {
  const std::string word = lower_case(trimmed(text));
  if (word != "file" && word != "any") throw InputError(in_quotes(text) + " is neither file nor any");
  return word == "any" ? TieBreak::any : TieBreak::file;
}

Unit parse_known_unit(std::string_view text) {
  if (const std::optional<Unit> unit = parse_unit(trimmed(text))) return *unit;
  throw InputError(in_quotes(text) + " is not a known unit (ns, us, ms or s)");
}

char parse_decimal_mark(std::string_view text) {
  if (text != "point" && text != "comma") throw InputError(in_quotes(text) + " is neither point nor comma");
  return text == "point" ? '.' : ',';
}

std::string describe(const std::vector<LeftOut>& threads) {
  std::vector<std::string> parts;
  parts.reserve(threads.size());
  for (const LeftOut& thread : threads) parts.push_back(in_quotes(thread.name) + " (" + thread.reason + ")");
  return listed(parts, max_tasks);
}

void Input::take_precise_set() {
  question = std::exchange(precise, std::nullopt).value_or(question);
  rounded_times.clear();
  coverage = {};
  std::erase_if(notes, is_note_on_stand_ins);
}

Input read_task_set(std::string bytes, const ReadOptions& options) {
  refuse_binary_format(bytes);
  if (bytes.size() > max_file_bytes)
    throw InputError("larger than the limit of " + readable_bytes(max_file_bytes));
  const Encoding encoding = detect_encoding(bytes);
  Decoded decoded = decode(std::move(bytes), encoding);
  KeyRules rules(options);
  Document document = read_document(std::move(decoded.text), options, rules);
  Input input = interpret(std::move(document), options, rules);
  if (decoded.guessed_windows_1252)
    input.notes.emplace_back("the text is not UTF-8, and was read as Windows-1252");
  return input;
}

}  // namespace schedcheck
