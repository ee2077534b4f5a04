// What the dominance search needs to know about the space that it explores.
//
// The contract: if point p is at most point q in every lane, both are of one stage, and a goal can be reached
// from q in k steps, then one can be reached from p in at most k. The search then never expands q.
#pragma once

#include <memory>
#include <span>

#include "checkers/proof/table.hpp"
#include "model/releases.hpp"
#include "runtime/budget.hpp"

namespace schedcheck {

using LaneValue = std::uint16_t;
using Path = std::vector<std::vector<LaneValue>>;

inline constexpr Ticks max_lane_value = 65534;
inline constexpr std::size_t max_lane_tasks = 64;

struct Step {
  const LaneValue* point;
  unsigned stage = 0;  // one less than its parent's, or 0; the search works from the highest stage down
  bool is_goal = false;
  int promise = 0;  // a guess at how near a goal is; a beam keeps the highest
};

class StepSink {
 public:
  explicit StepSink(const Budget& budget) : meter(budget) {}
  virtual ~StepSink() = default;

  // Returns false when no more steps are wanted.
  virtual bool take(const Step& step) = 0;

  WorkMeter meter;
};

// An instance serves one thread.
class Rules {
 public:
  virtual ~Rules() = default;

  [[nodiscard]] virtual std::unique_ptr<Rules> for_another_thread() const = 0;
  [[nodiscard]] virtual std::size_t lanes() const = 0;
  // Any further lanes are the same throughout a stage.
  [[nodiscard]] virtual std::size_t compared_lanes() const { return lanes(); }
  [[nodiscard]] virtual Ticks largest_lane_value() const = 0;
  [[nodiscard]] virtual unsigned first_stage() const = 0;

  // The starting points that belong to a stage.
  virtual void seed(unsigned stage, StepSink& sink) = 0;
  virtual void expand(const LaneValue* point, StepSink& sink) = 0;

  // The failing releases that a path from a seed to a goal stands for.
  virtual Run run_along(const Path& path) = 0;

  // As a proof lists a point.
  virtual void add_row(const LaneValue* point, proof::Table& table) = 0;
};

}  // namespace schedcheck
