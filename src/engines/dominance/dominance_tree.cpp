#include "engines/dominance/dominance_tree.hpp"

#include <bit>
#include <utility>

namespace schedcheck {

template <class Lane>
DominanceTree<Lane>::DominanceTree(std::size_t lanes, const Shortcuts& shortcuts, Budget& budget)
    : lanes_(lanes),
      scan_(choose_block_scan(best_simd(shortcuts), sizeof(Lane))),
      use_inner_blocks_(shortcuts.has(Shortcut::tree)),
      cells_(lanes * capacity, budget),
      blocks_(1, budget),
      routes_(&budget),
      root_(add_block(true)) {
  routes_.push_back({no_lane, 0, root_});
}

template <class Lane>
RowId DominanceTree<Lane>::route_of(const Lane* point) const {
  RowId at = 0;
  while (routes_[at].lane != no_lane) {
    const Route& route = routes_[at];
    at = route.next + (point[route.lane] > route.threshold ? 1 : 0);
  }
  return at;
}

template <class Lane>
bool DominanceTree<Lane>::search(RowId block, RowId skip, Query& query) const {
  query.work += 10 + lanes_ / 2;
  std::uint64_t candidates = scan_(cells_[block], query.lanes.data(), lanes_);
  while (candidates != 0) {
    // Later children hold larger values, which are nearer to the query and likelier to cover it.
    const int slot = 63 - std::countl_zero(candidates);
    candidates ^= std::uint64_t{1} << slot;
    const Block& info = *blocks_[block];
    const RowId entry = info.entries[slot];
    if (info.is_leaf ? query.counts == nullptr || (*query.counts)(entry)
                     : entry != skip && search(entry, skip, query)) {
      return true;
    }
  }
  return false;
}

// Looks at the point's own leaf first, then at ever larger parts of the tree around that.
template <class Lane>
bool DominanceTree<Lane>::search_from(RowId leaf, const Lane* point, Reach reach, const Counts* counts,
                                      Work& work) const {
  Query query(counts, work);
  constexpr std::uint32_t ones = 0xffffffff / vacant;
  for (std::size_t lane = 0, lanes = lanes_; lane < lanes; ++lane) query.lanes[lane] = point[lane] * ones;
  if (!use_inner_blocks_) {
    for (RowId block = blocks_.size(); block-- > 0;) {
      if (blocks_[block]->is_leaf && search(block, no_row, query)) return true;
    }
    return false;
  }
  RowId searched = no_row;
  for (RowId block = leaf; block != no_row; block = blocks_[block]->parent) {
    if (search(block, searched, query)) return true;
    if (reach == Reach::nearby && block != leaf) break;
    searched = block;
  }
  return false;
}

template <class Lane>
bool DominanceTree<Lane>::covers(const Lane* point, const Counts& counts, Work& work) const {
  return search_from(routes_[route_of(point)].next, point, Reach::everywhere, &counts, work);
}

template <class Lane>
bool DominanceTree<Lane>::insert(const Lane* point, RowId id, Reach reach, Work& work) {
  const RowId route = route_of(point);
  const RowId leaf = routes_[route].next;
  if (search_from(leaf, point, reach, nullptr, work)) return false;
  work += 150;
  write(leaf, blocks_[leaf]->size++, point, id);
  lower_ancestors(leaf, point);
  if (blocks_[leaf]->size == capacity) split_leaf(route);
  return true;
}

template <class Lane>
RowId DominanceTree<Lane>::add_block(bool is_leaf) {
  std::fill_n(cells_.append(), lanes_ * capacity, vacant);
  *blocks_.append() = {is_leaf, 0, no_row, 0, {}};
  return blocks_.size() - 1;
}

template <class Lane>
typename DominanceTree<Lane>::Point DominanceTree<Lane>::minimum(RowId block) const {
  Point point;
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    const Lane* values = line(block, lane);
    Lane least = vacant;
    for (unsigned slot = 0; slot < capacity; ++slot) least = std::min(least, values[slot]);
    point[lane] = least;
  }
  return point;
}

template <class Lane>
void DominanceTree<Lane>::write(RowId block, unsigned slot, const Lane* point, RowId entry) {
  Lane* cell = cells_[block] + slot;
  for (std::size_t lane = 0, lanes = lanes_; lane < lanes; ++lane) cell[lane * capacity] = point[lane];
  blocks_[block]->entries[slot] = entry;
  if (blocks_[block]->is_leaf) return;
  blocks_[entry]->parent = block;
  blocks_[entry]->slot_in_parent = slot;
}

// Leaves the old slot vacant.
template <class Lane>
void DominanceTree<Lane>::move(RowId from, unsigned from_slot, RowId to, unsigned to_slot) {
  Point point;
  Lane* cell = cells_[from] + from_slot;
  for (std::size_t lane = 0, lanes = lanes_; lane < lanes; ++lane) {
    point[lane] = std::exchange(cell[lane * capacity], vacant);
  }
  write(to, to_slot, point.data(), blocks_[from]->entries[from_slot]);
}

template <class Lane>
void DominanceTree<Lane>::lower_ancestors(RowId block, const Lane* point) {
  bool changed = true;
  for (const Block* info = blocks_[block]; changed && info->parent != no_row; info = blocks_[info->parent]) {
    changed = false;
    Lane* cell = cells_[info->parent] + info->slot_in_parent;
    for (std::size_t lane = 0, lanes = lanes_; lane < lanes; ++lane) {
      if (point[lane] >= cell[lane * capacity]) continue;
      cell[lane * capacity] = point[lane];
      changed = true;
    }
  }
}

// Splits at the mean of the lane that varies most. The points differ, so neither half is empty.
template <class Lane>
void DominanceTree<Lane>::split_leaf(RowId route) {
  const RowId leaf = routes_[route].next;
  Route rule{0, 0, static_cast<RowId>(routes_.size())};
  std::uint64_t widest = 0;
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    const Lane* values = line(leaf, lane);
    std::uint32_t sum = 0;
    std::conditional_t<sizeof(Lane) == 1, std::uint32_t, std::uint64_t> squares = 0;
    for (unsigned slot = 0; slot < capacity; ++slot) {
      const std::uint32_t value = values[slot];
      const std::uint32_t square = value * value;
      sum += value;
      squares += square;
    }
    const std::uint64_t variance = std::uint64_t{squares} * capacity - std::uint64_t{sum} * sum;
    if (variance <= widest) continue;
    widest = variance;
    rule.lane = static_cast<std::uint16_t>(lane);
    rule.threshold = static_cast<Lane>(sum / capacity);
  }
  const RowId upper = add_block(true);
  unsigned kept = 0;
  for (unsigned slot = 0; slot < capacity; ++slot) {
    if (line(leaf, rule.lane)[slot] > rule.threshold) {
      move(leaf, slot, upper, blocks_[upper]->size++);
    } else if (kept++ != slot) {
      move(leaf, slot, leaf, kept - 1);
    }
  }
  blocks_[leaf]->size = kept;
  routes_.push_back({no_lane, 0, leaf});
  routes_.push_back({no_lane, 0, upper});
  routes_[route] = rule;
  add_sibling(leaf, upper);
}

// Keeps children in k-d order, so that either half of a full block is a compact region.
template <class Lane>
void DominanceTree<Lane>::add_sibling(RowId block, RowId sibling) {
  if (block == root_) {
    root_ = add_block(false);
    blocks_[root_]->size = 1;
    blocks_[block]->parent = root_;
  }
  const RowId parent = blocks_[block]->parent;
  const unsigned slot = blocks_[block]->slot_in_parent;
  Block& info = *blocks_[parent];
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    Lane* values = line(parent, lane);
    std::copy_backward(values + slot + 1, values + info.size, values + info.size + 1);
  }
  for (unsigned later = info.size++; later > slot + 1; --later) {
    info.entries[later] = info.entries[later - 1];
    blocks_[info.entries[later]]->slot_in_parent = later;
  }
  write(parent, slot, minimum(block).data(), block);
  write(parent, slot + 1, minimum(sibling).data(), sibling);
  if (info.size < capacity) return;
  const RowId upper = add_block(false);
  info.size = blocks_[upper]->size = capacity / 2;
  for (unsigned moved = 0; moved < capacity / 2; ++moved) move(parent, capacity / 2 + moved, upper, moved);
  add_sibling(parent, upper);
}

template class DominanceTree<std::uint8_t>;
template class DominanceTree<std::uint16_t>;

}  // namespace schedcheck
