#include "engines/backward/backward_search.hpp"

#include <cassert>

#include "engines/dominance/dominance_search.hpp"

namespace schedcheck {
namespace {

class BackwardSearch final : public Engine {
 public:
  BackwardSearch(const Problem& problem, Ledger& ledger, Context& context, std::size_t width)
      : problem_(problem),
        width_(width),
        ledger_(ledger),
        context_(context),
        progress_(std::in_place, problem, ledger, context) {}

  std::optional<Failure> advance() override {
    if (ledger_.response(victim_) || (search_ && search_->exhausted())) next_victim();
    if (!tightened_ && work_on_victim_ >= context_.tuning.work_before_tighter_tables) tighten();
    if (ledger_.response(victim_)) return std::nullopt;
    if (!search_) {
      search_ = make_dominance_search(
          make_backward_rules(problem_, *progress_, victim_, past_.get(), context_),
          [this](proof::Table demands) { record_victim_safe(std::move(demands)); }, context_, width_);
    }
    const Work before = context_.budget.spent();
    std::optional<Failure> failure = search_->advance();
    work_on_victim_ += context_.budget.spent() - before;
    return failure;
  }

  [[nodiscard]] bool exhausted() const override { return ledger_.complete(); }

 private:
  // Tighter tables take milliseconds to make, so they wait until a search turns out to be long.
  void tighten() {
    tightened_ = true;
    if (problem_.free_ties()) return;
    if (problem_.by_deadline() && context_.has(Shortcut::failure_past)) {
      past_ = FailurePast::find(problem_, progress_->bound(), static_cast<int>(victim_), context_);
      if (past_) search_.reset();
    } else if (!problem_.by_deadline() && !has_waste_ && context_.has(Shortcut::waste) &&
               problem_.longest_period() <= context_.tuning.longest_searchable_period) {
      search_.reset();
      has_waste_ = true;
      progress_.emplace(problem_, ledger_, context_, has_waste_);
    }
  }

  void record_victim_safe(proof::Table demands) {
    const Evidence& evidence = progress_->evidence();
    if (evidence) {
      proof::TaskPast& own = std::get<proof::ClosedDemands>(*evidence).tasks[victim_];
      own.demands = std::move(demands);
      if (past_) own.idle_tables = past_->idle_tables;
    }
    ledger_.record(
        {victim_,
         {name_of(Shortcut::backward), TimeModel::ticks, assumption_for(problem_), TieBreak::file, evidence},
         problem_.allowed[victim_]});
  }

  void next_victim() {
    assert(!ledger_.complete());
    search_.reset();
    past_.reset();
    tightened_ = false;
    work_on_victim_ = 0;
    do {
      victim_ = (victim_ + 1) % problem_.size();
      if (victim_ == 0 && width_ != never) width_ *= context_.tuning.beam_widening;
    } while (ledger_.response(victim_));
  }

  const Problem& problem_;
  std::size_t width_;
  Ledger& ledger_;
  Context& context_;
  std::optional<Progress> progress_;
  bool has_waste_ = false;
  std::unique_ptr<FailurePast> past_;
  std::size_t victim_ = 0;
  Work work_on_victim_ = 0;
  bool tightened_ = false;
  std::unique_ptr<Engine> search_;
};

}  // namespace

std::unique_ptr<Engine> make_backward_search(const Problem& problem, Ledger& ledger, Context& context,
                                             std::size_t width) {
  return std::make_unique<BackwardSearch>(problem, ledger, context, width);
}

}  // namespace schedcheck
