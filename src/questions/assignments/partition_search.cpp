// Looks for a partition that works, on the set's processors or on the fewest.
#include <cmath>

#include "questions/assignments/assignment.hpp"
#include "questions/assignments/packer.hpp"
#include "questions/rounds.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

class PartitionSearch {
 public:
  PartitionSearch(const Question& question, const std::string& algorithm, Context& context)
      : question_(question), context_(context), judge_(question, algorithm, context) {
    int named = 0;
    Bin shared;  // all but the tasks of larger clusters
    for (std::size_t task = 0; task < question.set.tasks.size(); ++task) {
      const std::vector<int>& cpus = question.set.tasks[task].cpus;
      for (const int cpu : cpus) named = std::max(named, cpu + 1);
      unpinned_ += cpus.empty() ? 1 : 0;
      if (cpus.size() <= 1) shared.push_back(task);
    }
    const int given = question.set.processors;
    least_ = given > 0 ? given : std::max(1, named);
    // With a processor for each, no task is in another's way.
    most_ = given > 0 ? given : std::max(1, named + unpinned_);
    const auto usable = [&](int processors) {
      const std::vector<bool> all = usable_of(processors);
      return std::count(all.begin(), all.end(), true);
    };
    if (unpinned_ > 0 && usable(most_) == 0)
      throw std::invalid_argument(
          "every processor belongs to a cluster of several, so none is left for the unpinned tasks");
    constexpr double allowance = 1e-3;
    const auto needed = static_cast<std::ptrdiff_t>(std::ceil(judge_.load(shared) - allowance));
    least_ = std::min<std::ptrdiff_t>(
        most_, least_ + std::max<std::ptrdiff_t>(
                            0, std::max<std::ptrdiff_t>(needed, unpinned_ > 0 ? 1 : 0) - usable(least_)));
  }

  Assignment run() && {
    const std::optional<std::string> stopped = reason_if_stopped([&] {
      in_growing_rounds(context_.tuning.assignment_rounds, [&](Work work) { return run_round(work); });
    });
    Assignment found;
    const bool none_works = least_ > most_;
    if (best_) {
      const auto processors = static_cast<int>(best_->size());
      reason_if_stopped([&] {
        context_.budget.within(context_.tuning.evening_work,
                               [&] { packer(processors).even_out(*best_, work_); });
      });
    }
    if (best_ || none_works) found.question = with_packing(best_ ? *best_ : packer(most_).evenly());
    found.result.verdict = best_        ? Verdict::schedulable
                           : none_works ? Verdict::unschedulable
                                        : Verdict::unknown;
    found.result.decided_by = "partition";
    if (!none_works && least_ <= limit())
      found.result.reason = stopped.value_or("some partitions can be neither proved nor shown to miss");
    if (question_.set.processors == 0)
      found.fewest = {least_, best_ ? std::optional<int>(best_->size()) : std::nullopt};
    return found;
  }

 private:
  [[nodiscard]] std::vector<bool> usable_of(int processors) const {
    std::vector<bool> usable(processors, true);
    for (const Task& task : question_.set.tasks) {
      for (const int cpu : task.cpus) usable[cpu] = task.cpus.size() == 1;
    }
    return usable;
  }

  Packer packer(int processors) {
    Packing pinned(processors);
    for (std::size_t task = 0; task < question_.set.tasks.size(); ++task) {
      const std::vector<int>& cpus = question_.set.tasks[task].cpus;
      if (cpus.size() == 1) pinned[cpus[0]].push_back(task);
    }
    return {judge_, std::move(pinned), usable_of(processors), context_};
  }

  [[nodiscard]] Question with_packing(const Packing& packing) const {
    Question question = question_;
    question.change([&](TaskSet& set) {
      set.processors = static_cast<int>(packing.size());
      for (int cpu = 0; cpu < set.processors; ++cpu) {
        for (const std::size_t task : packing[cpu]) set.tasks[task].cpus = {cpu};
      }
    });
    return question;
  }

  // The most processors that are still worth trying.
  [[nodiscard]] int limit() const { return best_ ? static_cast<int>(best_->size()) - 1 : most_; }

  // The count is usually at or just above the least, so the steps up from there grow.
  void try_heuristics() {
    for (int count = least_, step = 1; !best_ && count <= most_; step *= 2) {
      best_ = packer(count).by_heuristics(work_);
      count = count == most_ ? count + 1 : std::min(count + step, most_);
    }
    while (best_ && least_ <= limit()) {
      std::optional<Packing> packing = packer(limit()).by_heuristics(work_);
      if (!packing) return;
      best_ = std::move(packing);
    }
  }

  // A partition on fewer processors is one on more, so one that cannot exist rules out all smaller counts.
  bool run_round(Work work) {
    work_ = work;
    try_heuristics();
    bool open = false;
    while (least_ <= limit()) {
      context_.status.design =
          best_ ? "the fewest processors are from " + grouped(least_) + " to " + grouped(best_->size())
                : "no partition yet";
      Packing found;
      BinJudge::Fit fit = BinJudge::Fit::open;
      context_.budget.within(work * context_.tuning.probes_a_round,
                             [&] { fit = packer(limit()).by_search(work, found); });
      open = fit == BinJudge::Fit::open;
      if (fit == BinJudge::Fit::misses) least_ = limit() + 1;
      if (fit != BinJudge::Fit::fits) break;
      best_ = std::move(found);
    }
    return open;
  }

  const Question& question_;
  Context& context_;
  BinJudge judge_;
  int unpinned_ = 0;
  int least_ = 0;  // every smaller count is ruled out
  int most_ = 0;
  Work work_ = 0;
  std::optional<Packing> best_;
};

}  // namespace

Assignment assign_processors(const Question& question, const std::string& algorithm, Context& context) {
  partition_scope.demand(question.set, "the search for a partition");
  return PartitionSearch(question, algorithm, context).run();
}

}  // namespace schedcheck
