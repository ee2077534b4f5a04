#include "input/pinning.hpp"

#include <algorithm>

#include "text/strings.hpp"

namespace schedcheck {
namespace {

using Processors = std::set<std::int64_t>;

// Reads 2, [0, 1], "0,1" and "0-3". Empty for "all"; {-1} for anything else, which then counts as one
// processor.
Processors read_processors(const json::Value& value) {
  std::vector<std::string> parts;
  for (const json::Value& item : value.items) parts.push_back(item.text);
  if (value.items.empty()) {
    std::string text = lower_case(trimmed(value.text));
    if (text.empty() || text == "all" || text == "any" || text == "*" || text == "-1" || text == "none" ||
        text == "false")
      return {};
    std::erase_if(text, [](char c) { return c == '[' || c == ']'; });
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c == ' ' || c == ';'; }, ',');
    parts = split(text, ',');
    std::erase(parts, "");
  }
  Processors processors;
  for (const std::string& part : parts) {
    const std::vector<std::string> ends = split(part, '-');
    const auto first = parse_whole_number(ends.front());
    const auto last = parse_whole_number(ends.back());
    constexpr std::int64_t highest = 1023;
    if (ends.size() > 2 || !first || !last || *first > *last || *last > highest) return {-1};
    for (std::int64_t processor = *first; processor <= *last; ++processor) processors.insert(processor);
  }
  return processors;
}

}  // namespace

void Pinning::add(const std::string& place, const Fields& task) {
  ++tasks_;
  const auto processors =
      task.agreed(Meaning::pinning, [](const Field& field) { return read_processors(*field.value); });
  if (processors && !processors->empty())
    pins_.push_back({place, task.with(Meaning::pinning)[0].value->key, *processors});
}

std::optional<int> Pinning::shared_processors() const {
  const auto as_first = [&](const Pin& pin) { return pin.processors == pins_[0].processors; };
  if (pins_.size() != tasks_ || !std::all_of(pins_.begin(), pins_.end(), as_first)) return std::nullopt;
  return static_cast<int>(pins_[0].processors.size());
}

void Pinning::check(int processors) const {
  const std::optional<int> shared = shared_processors();
  if (shared && *shared >= processors) return;
  for (const Pin& pin : pins_) {
    const auto usable = std::count_if(pin.processors.begin(), pin.processors.end(),
                                      [&](std::int64_t each) { return each >= 0 && each < processors; });
    if (processors > 0 && usable == processors) continue;
    throw InputError(pin.place + ": " + in_quotes(pin.key),
                     "pinning to some of the processors is not modelled; to let every task run anywhere, " +
                         offer_to_ignore(pin.key));
  }
}

}  // namespace schedcheck
