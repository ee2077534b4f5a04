#include "search/antichain/antichain_search.hpp"

#include <utility>

#include "search/antichain/dominance_tree.hpp"
#include "search/state_log.hpp"

namespace schedcheck {
namespace {

// A round has two phases. First the threads expand some points and filter the steps, and only read the trees.
// Then one thread stores the survivors in their parents' order. So nothing depends on how threads interleave.
template <class Lane>
class AntichainSearch final : public Engine {
 public:
  AntichainSearch(std::unique_ptr<Rules> rules, Context& context, std::size_t width)
      : context_(context),
        width_(width),
        used_lanes_(rules->lanes()),
        lanes_((used_lanes_ + lane_group - 1) / lane_group * lane_group),
        stage_(rules->first_stage() + 1),
        log_(lanes_, context.budget),
        layer_(&context.budget),
        below_(make_stage()),
        last_(make_stage()) {
    scouts_.push_back(std::make_unique<Scout>(*this, std::move(rules)));
  }

  std::optional<Answer> advance() override {
    for (const Work pause = budget().spent() + 50 * microseconds_of_work; budget().spent() < pause;) {
      if (goal_path_) return Answer{true, scouts_[0]->rules->releases_along(*goal_path_)};
      if (next_ < layer_.size() && expanded_in_layer_ < width_) {
        run_round();
      } else if (!begin_layer()) {
        exhausted_ = left_points_out_;
        return exhausted_ ? std::nullopt : std::optional(Answer{});
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool exhausted() const override { return exhausted_; }

 private:
  struct Waiting {
    RowId row;
    int promise;
  };

  struct Stage {
    DominanceTree<Lane> tree;
    std::pmr::vector<Waiting> waiting;
  };

  struct Survivor {
    unsigned stage;
    int promise;
    bool is_goal;
  };

  // One thread's part in the first phase.
  struct alignas(64) Scout final : StepSink {
    Scout(const AntichainSearch& owner, std::unique_ptr<Rules> own_rules)
        : StepSink(owner.budget()),
          search(owner),
          rules(std::move(own_rules)),
          points(&owner.budget()),
          survivors(&owner.budget()) {}

    bool covered(const Stage& stage, const Lane* point, RowId self) {
      Work work = 30;
      const bool found = stage.tree.covers(point, self, work);
      meter.add(work);
      return found;
    }

    bool take(const Step& step) override {
      std::copy_n(step.point, search.used_lanes_, child.begin());
      if (!step.is_goal && covered(search.stage_for(step.stage), child.data(), no_row)) return true;
      points.insert(points.end(), child.begin(), child.begin() + search.lanes_);
      survivors.push_back({step.stage, step.promise, step.is_goal});
      return !step.is_goal;
    }

    const AntichainSearch& search;
    std::unique_ptr<Rules> rules;
    std::pmr::vector<Lane> points;
    std::pmr::vector<Survivor> survivors;
    std::array<Lane, max_lanes> child{};
    std::array<LaneValue, max_lanes> parent{};
    Work charged = 0;
  };

  struct alignas(64) Expansion {
    Scout* scout = nullptr;  // null if the point had been covered since it was stored
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  [[nodiscard]] Budget& budget() const { return context_.budget; }
  [[nodiscard]] Stage& stage_for(unsigned stage) const { return stage == 0 ? *last_ : *below_; }

  [[nodiscard]] std::unique_ptr<Stage> make_stage() const {
    return std::unique_ptr<Stage>(
        new Stage{{lanes_, context_.shortcuts, budget()}, std::pmr::vector<Waiting>(&budget())});
  }

  // A numbered stage is one layer, and its tree is dropped afterwards. Stage 0 repeats until nothing is new.
  bool begin_layer() {
    left_points_out_ = left_points_out_ || next_ < layer_.size();
    if (stage_ > 0) {
      Scout& scout = *scouts_[0];
      scout.rules->seed(--stage_, scout);
      store({&scout, 0, scout.survivors.size()}, no_row);
      end_round();
    }
    Stage& stage = stage_for(stage_);
    layer_.clear();
    layer_.swap(stage.waiting);
    next_ = expanded_in_layer_ = 0;
    if (layer_.empty()) return stage_ > 0 || goal_path_;
    if (stage_ > 0) current_ = std::exchange(below_, make_stage());
    ++depth_;
    if (layer_.size() > width_) {
      std::stable_sort(layer_.begin(), layer_.end(),
                       [](Waiting a, Waiting b) { return a.promise > b.promise; });
    } else if (stage_ > 0) {
      // In the tree's order, one point's steps tend to be covered by those just stored, which are in the
      // cache.
      auto slot = layer_.rbegin();
      current_->tree.for_each_member([&](RowId row) { *slot++ = {row, 0}; });
    }
    return true;
  }

  // Points of one round cannot filter each other's steps, so rounds are as short as keeps the threads busy.
  std::size_t round_size() {
    if (work_ < 2 * milliseconds_of_work || context_.workers.count() == 1) return 1;
    while (scouts_.size() < context_.workers.count()) {
      scouts_.push_back(std::make_unique<Scout>(*this, scouts_[0]->rules->for_another_thread()));
    }
    return scouts_.size() * std::max<Work>(8, 400 * microseconds_of_work / work_per_point_);
  }

  void run_round() {
    const std::size_t count = std::min({round_size(), layer_.size() - next_, width_ - expanded_in_layer_});
    expansions_.assign(count, {});
    if (count == 1) {
      expand(0, 0);
    } else {
      context_.workers.for_each(count, [this](std::size_t item, unsigned worker) { expand(item, worker); });
    }
    for (std::size_t item = 0; item < count && !goal_path_; ++item) {
      const RowId row = layer_[next_ + item].row;
      if (expansions_[item].scout != nullptr) {
        ++expanded_in_layer_;
        budget().count_states(0, 1, depth_);
        store(expansions_[item], row);
      } else {
        if (stage_ == 0) last_->tree.erase(log_[row], row);
        budget().count_states(-1, 0, depth_);
      }
    }
    next_ += count;
    work_per_point_ = (work_per_point_ + end_round() / count) / 2 + 1;
  }

  void expand(std::size_t item, unsigned worker) {
    Scout& scout = *scouts_[worker];
    const RowId row = layer_[next_ + item].row;
    if (scout.covered(stage_ == 0 ? *last_ : *current_, log_[row], row)) return;
    std::copy_n(log_[row], used_lanes_, scout.parent.begin());
    const std::size_t begin = scout.survivors.size();
    scout.rules->expand(scout.parent.data(), scout);
    expansions_[item] = {&scout, begin, scout.survivors.size()};
  }

  void store(const Expansion& expansion, RowId parent) {
    for (std::size_t index = expansion.begin; index < expansion.end; ++index) {
      const Lane* point = &expansion.scout->points[index * lanes_];
      const Survivor& survivor = expansion.scout->survivors[index];
      if (survivor.is_goal) {
        goal_path_ = log_.template path_to<LaneValue>(parent);
        goal_path_->emplace_back(point, point + lanes_);
        return;
      }
      Stage& stage = stage_for(survivor.stage);
      budget().spend(150);
      if (!stage.tree.insert(point, log_.size())) continue;
      stage.waiting.push_back({log_.append(point, parent), survivor.promise});
      budget().count_states(1, 0, depth_);
    }
  }

  Work end_round() {
    Work work = 20;
    for (const auto& scout : scouts_) {
      scout->points.clear();
      scout->survivors.clear();
      work += scout->meter.total() - std::exchange(scout->charged, scout->meter.total());
    }
    work_ += work;
    if (!goal_path_) budget().spend(work);
    return work;
  }

  Context& context_;
  std::size_t width_;
  std::size_t used_lanes_;
  std::size_t lanes_;
  unsigned stage_;
  StateLog<Lane> log_;
  std::pmr::vector<Waiting> layer_;
  std::unique_ptr<Stage> current_;
  std::unique_ptr<Stage> below_;
  std::unique_ptr<Stage> last_;
  std::vector<std::unique_ptr<Scout>> scouts_;
  std::vector<Expansion> expansions_;
  std::size_t next_ = 0;
  std::size_t expanded_in_layer_ = 0;
  std::uint64_t depth_ = 0;
  Work work_ = 0;
  Work work_per_point_ = 1000;
  bool left_points_out_ = false;
  bool exhausted_ = false;
  std::optional<Path> goal_path_;
};

}  // namespace

std::unique_ptr<Engine> make_antichain_search(std::unique_ptr<Rules> rules, Context& context,
                                              std::size_t width) {
  if (rules->largest_lane_value() < std::numeric_limits<std::uint8_t>::max()) {
    return std::make_unique<AntichainSearch<std::uint8_t>>(std::move(rules), context, width);
  }
  return std::make_unique<AntichainSearch<std::uint16_t>>(std::move(rules), context, width);
}

}  // namespace schedcheck
