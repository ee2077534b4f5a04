// A set of points that answers: is some member at most this point in every lane?
//
// Leaves are blocks of points. An inner block holds, for each child, the least value of each lane below it,
// so one vector scan rules out most of 64 children. A binary k-d tree, used only to find a point's own leaf,
// keeps similar points together. Only members are ever reported, so a fault in the summaries could cost time
// but not truth.
#pragma once

#include <array>
#include <span>

#include "engines/dominance/block_scan.hpp"
#include "runtime/rows.hpp"

namespace schedcheck {

inline constexpr std::size_t max_lanes = 196;

enum class Reach { nearby, everywhere };

template <class Lane>
class DominanceTree {
 public:
  // `lanes` is a multiple of lane_group, and no value reaches the largest Lane.
  DominanceTree(std::size_t lanes, const Shortcuts& shortcuts, Budget& budget);

  using Counts = std::function<bool(RowId member)>;

  // Whether a member that counts is at most the point. Safe on many threads while nothing is inserted.
  // This and insert() add their cost to `work`.
  bool covers(const Lane* point, const Counts& counts, Work& work) const;

  // Adds the point, unless a member within reach covers it. An equal member always is within reach.
  bool insert(const Lane* point, RowId id, Reach reach, Work& work);

  // Similar points come together.
  template <class Visit>
  void for_each_member(const Visit& visit) const {
    visit_below(root_, visit);
  }

 private:
  static constexpr unsigned capacity = block_line_bytes / sizeof(Lane);
  static constexpr Lane vacant = std::numeric_limits<Lane>::max();
  static constexpr unsigned no_lane = max_lanes;
  using Point = std::array<Lane, max_lanes>;

  struct Query {
    Query(const Counts* own_counts, Work& own_work) : counts(own_counts), work(own_work) {}

    const Counts* counts;  // null if every member does
    Work& work;
    std::array<std::uint32_t, max_lanes> lanes;
  };

  struct Block {
    bool is_leaf;
    unsigned size;
    RowId parent;
    unsigned slot_in_parent;
    std::array<RowId, capacity> entries;  // members, or child blocks
  };

  // Points above the threshold go to route `next + 1`, others to `next`. With no lane, `next` is a leaf.
  struct Route {
    std::uint16_t lane;
    Lane threshold;
    RowId next;
  };

  template <class Visit>
  void visit_below(RowId block, const Visit& visit) const {
    const Block& info = *blocks_[block];
    for (const RowId entry : std::span(info.entries.data(), info.size)) {
      info.is_leaf ? visit(entry) : visit_below(entry, visit);
    }
  }

  Lane* line(RowId block, std::size_t lane) const { return cells_[block] + lane * capacity; }
  [[nodiscard]] RowId route_of(const Lane* point) const;
  bool search(RowId block, RowId skip, Query& query) const;
  bool search_from(RowId leaf, const Lane* point, Reach reach, const Counts* counts, Work& work) const;

  RowId add_block(bool is_leaf);
  [[nodiscard]] Point minimum(RowId block) const;
  void write(RowId block, unsigned slot, const Lane* point, RowId entry);
  void move(RowId from, unsigned from_slot, RowId to, unsigned to_slot);
  void lower_ancestors(RowId block, const Lane* point);
  void split_leaf(RowId route);
  void add_sibling(RowId block, RowId sibling);

  std::size_t lanes_;
  BlockScan scan_;
  bool use_inner_blocks_;
  Rows<Lane> cells_;
  Rows<Block> blocks_;
  std::pmr::vector<Route> routes_;
  RowId root_;
};

}  // namespace schedcheck
