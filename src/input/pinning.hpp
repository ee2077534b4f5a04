// Pinning changes the model, unless it leaves every task free to use every processor.
#pragma once

#include "input/fields.hpp"

namespace schedcheck {

class Pinning {
 public:
  // Call once for each task.
  void add(const std::string& place, const Fields& task);

  // The size of the one set of processors to which every task is confined, if there is such a set.
  [[nodiscard]] std::optional<int> shared_processors() const;

  // Throws InputError unless the pinning is neutral on so many processors; 0 stands for "as many as needed".
  void check(int processors) const;

 private:
  struct Pin {
    std::string place;
    std::string key;
    std::set<std::int64_t> processors;
  };

  std::size_t tasks_ = 0;
  std::vector<Pin> pins_;
};

}  // namespace schedcheck
