// How long a job is sure to have run at each age, from a list of milestones.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "model/milestone.hpp"

namespace schedcheck::free_time {

class Profile {
 public:
  // Keeps only the milestones that no other implies, so both their work and their delay rise.
  void add(Milestone milestone) {
    if (delay_until(milestone.work).value_or(milestone.delay + 1) <= milestone.delay) return;
    const auto end = first_with(milestone.work + 1);
    const auto implied = std::partition_point(milestones_.cbegin(), end,
                                              [&](Milestone old) { return old.delay < milestone.delay; });
    milestones_.insert(milestones_.erase(implied, end), milestone);
  }

  // The largest min(work, age - delay). It never falls with age, nor rises faster than time.
  [[nodiscard]] Ticks run_by(Ticks age) const {
    const auto next = std::partition_point(milestones_.begin(), milestones_.end(),
                                           [&](Milestone each) { return each.work + each.delay < age; });
    const Ticks passed = next == milestones_.begin() ? 0 : next[-1].work;
    return next == milestones_.end() ? passed : std::max(passed, age - next->delay);
  }

  [[nodiscard]] std::optional<Ticks> delay_until(Ticks work) const {
    const auto found = first_with(work);
    return found == milestones_.end() ? std::nullopt : std::optional(found->delay);
  }

  [[nodiscard]] const std::vector<Milestone>& milestones() const { return milestones_; }

 private:
  [[nodiscard]] std::vector<Milestone>::const_iterator first_with(Ticks work) const {
    return std::partition_point(milestones_.begin(), milestones_.end(),
                                [&](Milestone each) { return each.work < work; });
  }

  std::vector<Milestone> milestones_;
};

}  // namespace schedcheck::free_time
