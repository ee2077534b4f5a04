// Anything that may settle a problem, in steps short enough to share the time with others.
#pragma once

#include <memory>

#include "schedcheck/analysis.hpp"

namespace schedcheck {

struct Answer {
  bool fails = false;                  // some job can take longer than it is allowed
  std::vector<Release> releases = {};  // that make it do so, in any order
  std::vector<Ticks> responses = {};   // exact, by task, if none fails and the engine saw every run
};

class Engine {
 public:
  virtual ~Engine() = default;

  // Does some work, charged to the budget. Not to be called again after an answer or an exception.
  virtual std::optional<Answer> advance() = 0;

  // True once an engine that cannot always answer has nothing left to try.
  [[nodiscard]] virtual bool exhausted() const { return false; }

  std::optional<Answer> finish() {
    std::optional<Answer> answer;
    while (!answer && !exhausted()) answer = advance();
    return answer;
  }
};

}  // namespace schedcheck
