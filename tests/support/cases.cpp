#include "support/cases.hpp"

#include <fstream>
#include <sstream>

#include "text/strings.hpp"

namespace schedcheck::test {

std::optional<Verdict> Case::verdict() const {
  const json::Value& label = member_at(labels, "verdict");
  if (label.is(json::Kind::null)) return std::nullopt;
  return label.text == "schedulable" ? Verdict::schedulable : Verdict::unschedulable;
}

std::uint64_t Case::number(std::string_view label) const {
  return std::stoull(member_at(labels, std::string(label)).text);
}

std::vector<Ticks> Case::response_times() const {
  std::vector<Ticks> times;
  if (const json::Value* list = labels.find("response_times")) {
    for (const json::Value& time : list->items) times.push_back(std::stoll(time.text));
  }
  return times;
}

std::string source_path(const std::string& relative) { return SCHEDCHECK_SOURCE "/" + relative; }

std::string read_text(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot open " + path);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::vector<Case> load_cases(const std::string& name, int stride) {
  const std::vector<std::string> lines = lines_of(read_text(source_path("tests/data/" + name + ".jsonl")));
  std::vector<Case> cases;
  for (std::size_t line = 0; line < lines.size(); line += stride) {
    Input input = read_task_set(lines[line], {});
    cases.push_back({input.copied.at(0).text, std::move(input.question.set), input.copied.at(1)});
  }
  if (cases.empty()) throw std::runtime_error("no cases in " + name);
  return cases;
}

const json::Value& member_at(const json::Value& root, const std::string& path) {
  const json::Value* value = &root;
  for (const std::string& step : split(path, '/')) {
    value = value->is(json::Kind::array) ? &value->items.at(std::stoul(step)) : value->find(step);
    if (value == nullptr) throw std::runtime_error(path + " is not in " + excerpt(write(root), 400));
  }
  return *value;
}

}  // namespace schedcheck::test
