// One thread's share of a dominance search: the points that it has found, in tables that only it writes.
#pragma once

#include "engines/dominance/dominance_tree.hpp"
#include "engines/dominance/rules.hpp"
#include "engines/state_log.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// A point's id is its row in its shard's log, and then the shard's number.
inline constexpr unsigned shard_bits = 4;
inline constexpr unsigned max_shards = 1 << shard_bits;

struct WaitingPoint {
  RowId id;
  int promise = 0;
  // Its row, looked up before expansion starts: a log's index may not be read while its owner adds to it.
  const void* row = nullptr;
};

template <class Lane>
struct alignas(64) Shard final : StepSink {
  struct Stage {
    DominanceTree<Lane> tree;
    std::pmr::vector<WaitingPoint> waiting;
  };

  struct Goal {
    RowId parent;
    std::vector<LaneValue> point;
  };

  Shard(unsigned own_number, std::unique_ptr<Rules> own_rules, Context& own_context)
      : StepSink(own_context.budget),
        number(own_number),
        rules(std::move(own_rules)),
        context(own_context),
        used_lanes(rules->lanes()),
        tree_lanes((rules->compared_lanes() + lane_group - 1) / lane_group * lane_group),
        log(std::max(used_lanes, tree_lanes), context.budget) {}

  void expand(RowId id, const Lane* point) {
    std::array<LaneValue, max_lanes> wide;
    std::copy_n(point, used_lanes, wide.begin());
    parent = id;
    ++expanded;
    rules->expand(wide.data(), *this);
  }

  // In a numbered stage, a quick look nearby removes most of the covered points, and the rest are found when
  // the stage is complete. Stage 0 keeps its points for good, so it looks everywhere.
  bool take(const Step& step) override {
    if (step.is_goal) {
      goal = Goal{parent, {step.point, step.point + used_lanes}};
      return false;
    }
    std::copy_n(step.point, used_lanes, child.begin());
    std::unique_ptr<Stage>& stage = step.stage == 0 ? last_stage : numbered_stage;
    if (!stage)
      stage.reset(new Stage{{tree_lanes, context.shortcuts, context.budget},
                            std::pmr::vector<WaitingPoint>(&context.budget)});
    if (log.size() >= no_row >> shard_bits) throw OutOfMemory(reason_memory_limit);
    const RowId id = log.size() << shard_bits | number;
    Work work = 40;
    if (stage->tree.insert(child.data(), id, step.stage == 0 ? Reach::everywhere : Reach::nearby, work)) {
      log.append(child.data(), parent);
      stage->waiting.push_back({id, step.promise});
      ++stored;
    }
    meter.add(work);
    return true;
  }

  unsigned number;
  std::unique_ptr<Rules> rules;
  Context& context;
  std::size_t used_lanes;
  std::size_t tree_lanes;
  StateLog<Lane> log;
  std::unique_ptr<Stage> numbered_stage;
  std::unique_ptr<Stage> last_stage;
  RowId expanded_rows = 0;  // stage 0: the rows before this were in earlier layers
  std::optional<Goal> goal;

  // The part of the layer that is this shard's to go through.
  alignas(64) std::size_t next = 0;
  std::size_t end = 0;
  RowId parent = no_row;
  std::array<Lane, max_lanes> child{};

  // Since the last round.
  std::int64_t stored = 0;
  std::uint64_t expanded = 0;
  Work charged = 0;
};

}  // namespace schedcheck
