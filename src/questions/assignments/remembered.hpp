// What was found out about lists of tasks, for as long as there is room.
#pragma once

#include <map>
#include <vector>

#include "runtime/tuning.hpp"

namespace schedcheck {

template <class Outcome>
class Remembered {
 public:
  struct Entry {
    Outcome outcome;
    Work work;  // that it was given
  };

  explicit Remembered(const Tuning& tuning) : bytes_left_(tuning.remembered_verdict_bytes) {}

  [[nodiscard]] const Entry* find(const std::vector<std::size_t>& tasks) const {
    const auto found = entries_.find(tasks);
    return found == entries_.end() ? nullptr : &found->second;
  }

  void keep(const std::vector<std::size_t>& tasks, Entry entry) {
    constexpr std::size_t bytes_a_node = 96;
    const std::size_t bytes = bytes_a_node + tasks.size() * sizeof(std::size_t);
    if (bytes > bytes_left_ && !entries_.contains(tasks)) return;
    if (entries_.insert_or_assign(tasks, entry).second) bytes_left_ -= bytes;
  }

 private:
  std::map<std::vector<std::size_t>, Entry> entries_;
  std::size_t bytes_left_;
};

}  // namespace schedcheck
