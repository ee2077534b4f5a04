#include "engines/dominance/dominance_search.hpp"

#include <utility>

#include "engines/dominance/shard.hpp"

namespace schedcheck {
namespace {

constexpr Work short_turn = 50 * microseconds_of_work;
constexpr Work work_before_threads = 2 * milliseconds_of_work;
constexpr Work grace_to_finish_a_round = 60 * milliseconds_of_work;

// Each layer takes two passes, both shared among the threads. The first only reads the shards' trees, and
// drops the points that another covers. The second expands the rest, each thread writing to its own shard
// alone. So the tables need no locks, and the points that get expanded do not depend on the number of
// threads.
template <class Lane>
class Search final : public Engine {
 public:
  Search(std::unique_ptr<Rules> rules, OnClosed on_closed, Context& context, std::size_t width)
      : on_closed_(std::move(on_closed)),
        width_(width),
        context_(context),
        stage_(rules->first_stage() + 1),
        layer_(&context.budget),
        expanded_(&context.budget) {
    shards_.push_back(std::make_unique<Shard<Lane>>(0, std::move(rules), context));
  }

  std::optional<Failure> advance() override {
    for (const Work pause = work_ + short_turn; work_ < pause; settle_accounts()) {
      if (const Shard<Lane>* finder = find_goal()) return run_to(*finder);
      if (exhausted_) break;
      if (busiest().next < busiest().end) {
        run_round();
      } else if (filtering_) {
        begin_expanding();
      } else if (!begin_layer()) {
        exhausted_ = true;
        if (!left_points_out_) on_closed_(expanded_points());
        return std::nullopt;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool exhausted() const override { return exhausted_; }

 private:
  using Stage = typename Shard<Lane>::Stage;

  [[nodiscard]] const Shard<Lane>& shard_of(RowId id) const { return *shards_[id % max_shards]; }
  [[nodiscard]] const Lane* point(RowId id) const { return shard_of(id).log[id >> shard_bits]; }
  [[nodiscard]] Stage* current_stage(const Shard<Lane>& shard) const {
    return (stage_ == 0 ? shard.last_stage : shard.numbered_stage).get();
  }

  [[nodiscard]] const Shard<Lane>* find_goal() const {
    const auto found = std::find_if(shards_.begin(), shards_.end(),
                                    [](const auto& shard) { return shard->goal.has_value(); });
    return found == shards_.end() ? nullptr : found->get();
  }

  [[nodiscard]] Run run_to(const Shard<Lane>& finder) const {
    const auto goal = finder.goal.value_or(typename Shard<Lane>::Goal{});
    Path path{goal.point};
    for (RowId id = goal.parent; id != no_row; id = shard_of(id).log.parent(id >> shard_bits)) {
      path.emplace_back(point(id), point(id) + finder.used_lanes);
    }
    std::reverse(path.begin(), path.end());
    return finder.rules->run_along(path);
  }

  [[nodiscard]] proof::Table expanded_points() const {
    proof::Table table;
    std::vector<LaneValue> lanes(shards_[0]->used_lanes);
    for (const RowId id : expanded_) {
      std::copy_n(point(id), lanes.size(), lanes.begin());
      shards_[0]->rules->add_row(lanes.data(), table);
    }
    return table;
  }

  // A numbered stage is one layer. Stage 0 repeats until nothing is new.
  bool begin_layer() {
    if (stage_ > 0) {
      shards_[0]->parent = no_row;
      shards_[0]->rules->seed(--stage_, *shards_[0]);
    }
    layer_.clear();
    for (const auto& shard : shards_) {
      Stage* stage = current_stage(*shard);
      if (stage == nullptr) continue;
      layer_.insert(layer_.end(), stage->waiting.begin(), stage->waiting.end());
      stage->waiting.clear();
      if (stage_ == 0 || width_ != never) continue;
      // In the tree's order, one point's steps tend to be covered by those just stored, which are in the
      // cache.
      auto slot = layer_.rbegin();
      stage->tree.for_each_member([&](RowId id) { *slot++ = {id}; });
    }
    if (layer_.empty()) return stage_ > 0 || find_goal() != nullptr;
    ++depth_;
    keep_most_promising(2 * width_);
    begin_pass(true);
    return true;
  }

  void begin_expanding() {
    std::erase_if(layer_, [](WaitingPoint each) { return each.id == no_row; });
    keep_most_promising(width_);
    if (context_.wants_proof && !left_points_out_) {
      for (const WaitingPoint& each : layer_) expanded_.push_back(each.id);
    }
    for (const auto& shard : shards_) {
      shard->numbered_stage.reset();
      if (stage_ == 0) shard->expanded_rows = shard->log.size();
    }
    begin_pass(false);
  }

  void keep_most_promising(std::size_t count) {
    if (layer_.size() <= count) return;
    std::ranges::nth_element(layer_, layer_.begin() + static_cast<std::ptrdiff_t>(count), {},
                             [](WaitingPoint each) { return std::pair(-each.promise, each.id); });
    layer_.resize(count);
    left_points_out_ = true;
  }

  void begin_pass(bool filtering) {
    filtering_ = filtering;
    shards_[0]->next = 0;
    shards_[0]->end = layer_.size();
    // Small searches are over before a thread could start.
    while (work_ > work_before_threads && shards_.size() < std::min(context_.workers.count(), max_shards)) {
      shards_.push_back(
          std::make_unique<Shard<Lane>>(shards_.size(), shards_[0]->rules->for_another_thread(), context_));
    }
  }

  [[nodiscard]] Shard<Lane>& busiest() const {
    return **std::max_element(shards_.begin(), shards_.end(), [](const auto& a, const auto& b) {
      return a->end - a->next < b->end - b->next;
    });
  }

  // The shard's next few points. One with none left takes half of the longest range, so neighbours stay
  // together.
  std::span<WaitingPoint> claim(Shard<Lane>& shard) {
    const std::lock_guard lock(ranges_mutex_);
    if (shard.next == shard.end) {
      Shard<Lane>& other = busiest();
      const std::size_t end = other.end;
      other.end -= (end - other.next + 1) / 2;
      shard.next = other.end;
      shard.end = end;
    }
    const std::size_t count = std::min<std::size_t>(32, (shard.end - shard.next + 63) / 64);
    shard.next += count;
    return std::span(layer_).subspan(shard.next - count, count);
  }

  // Rounds lengthen with the search, so that a thread that the system holds up seldom holds up the others.
  void run_round() {
    const Work turn = shards_.size() == 1
                          ? short_turn
                          : std::clamp(work_ / 32, milliseconds_of_work, 50 * milliseconds_of_work);
    std::atomic<bool> over = false;
    const auto take_turn = [&](std::size_t number) {
      Shard<Lane>& shard = *shards_[number];
      const Work pause = shard.meter.total() + turn;
      while (!over) {
        const std::span<WaitingPoint> points = claim(shard);
        for (WaitingPoint& waiting : points) {
          if (shard.goal) break;
          filtering_ ? filter(waiting, shard)
                     : shard.expand(waiting.id, static_cast<const Lane*>(waiting.row));
        }
        if (points.empty() || shard.goal || shard.meter.total() >= pause) over = true;
      }
    };
    for (const auto& shard : shards_) shard->meter.keep_to_budget(grace_to_finish_a_round);
    try {
      context_.workers.for_each(shards_.size(), take_turn);
    } catch (const WorkMeter::Overrun&) {
      // One point can have billions of steps. It is half expanded now, so the search can prove nothing.
      exhausted_ = true;
    } catch (...) {
      publish_counts();
      throw;
    }
  }

  // Two shards may hold the same point. Exactly one copy must be expanded, or have been.
  [[nodiscard]] bool takes_precedence(RowId other, RowId own) const {
    if (other == own) return false;
    const Shard<Lane>& holder = shard_of(other);
    return other < own || other >> shard_bits < holder.expanded_rows ||
           !std::equal(point(own), point(own) + holder.tree_lanes, point(other));
  }

  void filter(WaitingPoint& waiting, Shard<Lane>& shard) const {
    const RowId id = waiting.id;
    waiting.row = point(id);
    const std::function<bool(RowId)> counts = [this, id](RowId other) { return takes_precedence(other, id); };
    Work work = 20;
    for (std::size_t offset = 0; offset < shards_.size() && waiting.id != no_row; ++offset) {
      const Stage* stage = current_stage(*shards_[(id % max_shards + offset) % shards_.size()]);
      if (stage == nullptr || !stage->tree.covers(point(id), counts, work)) continue;
      waiting.id = no_row;
      --shard.stored;
    }
    shard.meter.add(work);
  }

  void publish_counts() {
    for (const auto& shard : shards_) {
      context_.budget.count_states(std::exchange(shard->stored, 0), std::exchange(shard->expanded, 0),
                                   depth_);
    }
  }

  void settle_accounts() {
    Work work = 50;
    for (const auto& shard : shards_) {
      work += shard->meter.total() - std::exchange(shard->charged, shard->meter.total());
    }
    publish_counts();
    work_ += work;
    if (find_goal() == nullptr) context_.budget.spend(work);
  }

  OnClosed on_closed_;
  std::size_t width_;
  bool left_points_out_ = false;
  Context& context_;
  unsigned stage_;
  std::vector<std::unique_ptr<Shard<Lane>>> shards_;
  std::pmr::vector<WaitingPoint> layer_;
  std::pmr::vector<RowId> expanded_;  // for a proof
  std::mutex ranges_mutex_;
  bool filtering_ = false;
  std::uint64_t depth_ = 0;
  Work work_ = 0;
  bool exhausted_ = false;
};

}  // namespace

std::unique_ptr<Engine> make_dominance_search(std::unique_ptr<Rules> rules, OnClosed on_closed,
                                              Context& context, std::size_t width) {
  if (rules->largest_lane_value() < std::numeric_limits<std::uint8_t>::max())
    return std::make_unique<Search<std::uint8_t>>(std::move(rules), std::move(on_closed), context, width);
  return std::make_unique<Search<std::uint16_t>>(std::move(rules), std::move(on_closed), context, width);
}

}  // namespace schedcheck
