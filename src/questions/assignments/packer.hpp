// Puts each unpinned task on one of a fixed number of processors.
//
// Invariant: a partition is ruled out only if some processor's tasks are shown to miss, or to overload it.
// Adding a task never takes a miss away if arrivals are sporadic, or the set is predictable, so then a
// miss rules out every larger set on that processor too. Otherwise only whole partitions are judged.
#pragma once

#include "questions/assignments/remembered.hpp"
#include "questions/prober.hpp"

namespace schedcheck {

inline constexpr Scope partition_scope{any_scheduler, independent_tasks};

using Bin = std::vector<std::size_t>;  // the tasks of one processor, rising
using Packing = std::vector<Bin>;      // by processor; empty for one that belongs to a larger cluster

// The verdicts on bins, which are the same for any number of processors.
class BinJudge {
 public:
  enum class Fit { fits, misses, unanswerable, open };

  BinJudge(const Question& question, const std::string& algorithm, Context& context);

  Fit judge(const Bin& bin, Work work);
  [[nodiscard]] double load(const Bin& bin) const;
  [[nodiscard]] bool is_overloaded(const Bin& bin) const;

  const Question& question;

 private:
  Context& context_;
  Prober prober_;
  Remembered<Fit> known_;
};

class Packer {
 public:
  // `usable` tells, by processor, whether it is free of larger clusters. `pinned` has their tasks so far.
  Packer(BinJudge& judge, Packing pinned, std::vector<bool> usable, Context& context);

  // By worst fit, which spreads the load, and then by best and first fit.
  std::optional<Packing> by_heuristics(Work work);

  // Among all partitions: `fits` if it found one, and `misses` if there is none.
  BinJudge::Fit by_search(Work work, Packing& found);

  // The packing works after each step, so this may be cut short.
  void even_out(Packing& packing, Work work);

  // Each task on the emptiest processor, whether or not that works.
  [[nodiscard]] Packing evenly() const;

 private:
  enum class Rule { worst_fit, best_fit, first_fit };

  std::optional<Packing> pack(const std::vector<std::size_t>& tasks, Rule rule, Work work);
  BinJudge::Fit place_from(std::size_t next, std::size_t last_cpu, Packing& packing, Work work);
  BinJudge::Fit judge_all(const Packing& packing, Work work);
  [[nodiscard]] std::vector<std::size_t> processors_by(Rule rule, const Packing& packing) const;

  BinJudge& judge_;
  const TaskSet& set_;
  Packing pinned_;
  std::vector<bool> usable_;
  Context& context_;
  std::vector<std::size_t> by_load_;  // the unpinned tasks, the heaviest first
  std::vector<std::size_t> place_in_order_;
  std::vector<std::int64_t> levels_;
  bool misses_stay_;
};

}  // namespace schedcheck
