// The set of Algorithm 2: only the states that no other simulates. States with the same jobs share a bucket,
// and no state is compared outside its own.
#pragma once

#include "engines/paper/idle_simulation.hpp"
#include "engines/paper/packed/key_table.hpp"
#include "engines/state_log.hpp"
#include "runtime/block_pool.hpp"

namespace schedcheck {

class IdleAntichainStore {
 public:
  static constexpr std::string_view algorithm = "acbf";

  IdleAntichainStore(const Problem& problem, const StateLayout& layout, Budget& budget);

  [[nodiscard]] const StateLog<Word>& log() const { return log_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }

  // A state displaced in the middle of a step is still expanded in it, so that step i gives exactly the
  // maximal states among those reachable in i steps.
  [[nodiscard]] bool kept_after_last_step(RowId row) const { return *displaced_in_step_[row] >= step_; }

  void insert(const Word* state, RowId parent);
  void end_step() { ++step_; }

 private:
  // Each member is a state's words and then its row in the log.
  struct Bucket {
    Word* members;
    std::uint32_t size;
    std::uint32_t capacity;
    std::uint64_t hash;
  };

  template <std::size_t FixedWords>
  void insert_with(const Word* state, RowId parent);
  Bucket& bucket_for(const Word* state);
  void append(Bucket& bucket, const Word* state, RowId parent);

  const StateLayout& layout_;
  Budget& budget_;
  StateLog<Word> log_;
  Rows<std::uint32_t> displaced_in_step_;
  Rows<Bucket> buckets_;
  KeyTable table_;
  BlockPool member_memory_;
  IdleSimulation order_;
  std::vector<Word> key_;  // the jobs of the state being inserted
  std::uint64_t size_ = 0;
  std::uint32_t step_ = 0;
};

}  // namespace schedcheck
