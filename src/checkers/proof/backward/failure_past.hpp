// Lemma (the past of a failure). Under EDF with no free ties, let the victim be the first job to fail. Up to
// then every job keeps to its profile, so the free-time bound applies (free_time/confirm.hpp), and its tables
// say: in the last `reach` before the victim's release, the jobs above it left more than `idle` processor
// time unused.
//
// - Some tick of that stretch was not busy. So the busy window's A is below `reach`.
// - A job above the victim that was pending throughout ran in every such tick, beside at most m - 1 idle
//   processors, and one fewer for each task that the table sets aside. That limits what it has left. None of
//   those ticks comes after the busy window's start, so a job that is pending until then will do.
#pragma once

#include "checkers/proof/backward/workload.hpp"

namespace schedcheck::proof {

class FailurePast {
 public:
  // Confirms the tables, for the set's profiles.
  FailurePast(const ProfiledSet& set, int victim, const std::vector<free_time::Claim>& tables,
              const Given& given);

  [[nodiscard]] int longest_extension() const { return longest_extension_; }

  // The most that a job of this age has left at the victim's release, and where a busy window starts before
  // it.
  [[nodiscard]] int left_at_release(int task, int age) const { return left(task, age, 0); }
  [[nodiscard]] int left_before(int task, int age, int extension) const {
    return left(task, age, 1 + extension);
  }

 private:
  [[nodiscard]] int left(int task, int age, int column) const {
    const std::size_t cell = static_cast<std::size_t>(age) * (longest_extension_ + 2) + column;
    return cell < left_[task].size() ? left_[task][cell] : 0;
  }

  int longest_extension_;
  std::vector<std::pmr::vector<int>> left_;  // by task, age and column
};

}  // namespace schedcheck::proof
