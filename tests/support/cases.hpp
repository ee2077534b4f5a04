// The labelled task sets in tests/data.
#pragma once

#include "input/reader.hpp"

namespace schedcheck::test {

struct Case {
  std::string id;
  TaskSet set;
  json::Value labels;

  [[nodiscard]] std::optional<Verdict> verdict() const;
  [[nodiscard]] std::uint64_t number(std::string_view label) const;
  [[nodiscard]] std::vector<Ticks> response_times() const;
};

// From the root of the source tree.
std::string source_path(const std::string& relative);
std::string read_text(const std::string& path);
std::vector<std::string> lines_of(const std::string& text);

// Takes every `stride`th line.
std::vector<Case> load_cases(const std::string& name, int stride = 1);

// The member at the end of a path such as "witness/miss/task" or "tasks/0/name". Throws if there is none.
const json::Value& member_at(const json::Value& root, const std::string& path);

}  // namespace schedcheck::test
