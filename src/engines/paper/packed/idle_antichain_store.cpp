#include "engines/paper/packed/idle_antichain_store.hpp"

namespace schedcheck {

IdleAntichainStore::IdleAntichainStore(const Problem& problem, const StateLayout& layout, Budget& budget)
    : layout_(layout),
      budget_(budget),
      log_(layout.words(), budget),
      displaced_in_step_(1, budget),
      buckets_(1, budget),
      table_(budget),
      member_memory_(layout.words() + 1, budget),
      order_(problem, layout),
      key_(layout.words()) {}

void IdleAntichainStore::insert(const Word* state, RowId parent) {
  if (layout_.words() == 1) {
    insert_with<1>(state, parent);
  } else {
    insert_with<0>(state, parent);
  }
}

// FixedWords is the width of a state where the compiler may know it, and otherwise 0.
template <std::size_t FixedWords>
void IdleAntichainStore::insert_with(const Word* state, RowId parent) {
  const std::size_t words = FixedWords != 0 ? FixedWords : layout_.words();
  const std::size_t stride = words + 1;
  Bucket& bucket = bucket_for(state);
  budget_.spend(bucket.size / 2);
  // Members form an antichain, so a state that displaces one cannot be simulated by another.
  for (std::size_t index = bucket.size; index-- > 0;) {
    Word* member = bucket.members + index * stride;
    if (order_.idle_tasks_are_no_later<FixedWords>(member, state)) return;
    if (!order_.idle_tasks_are_no_later<FixedWords>(state, member)) continue;
    *displaced_in_step_[static_cast<RowId>(member[words])] = step_;
    --size_;
    const Word* last = bucket.members + --bucket.size * stride;
    for (std::size_t word = 0; word < stride; ++word) member[word] = last[word];
  }
  append(bucket, state, parent);
}

IdleAntichainStore::Bucket& IdleAntichainStore::bucket_for(const Word* state) {
  const std::size_t words = layout_.words();
  order_.look_at(state);
  for (std::size_t word = 0; word < words; ++word) key_[word] = order_.jobs_in(state, word);
  const std::uint64_t hash = layout_.hash(key_.data());
  std::uint64_t& slot = table_.find(hash, [&](std::uint64_t entry) {
    return KeyTable::same_tag(entry, hash) &&
           order_.has_same_jobs(buckets_[KeyTable::row_of(entry)]->members, state);
  });
  if (slot != 0) return *buckets_[KeyTable::row_of(slot)];
  slot = KeyTable::tagged(hash, buckets_.size());
  Bucket& bucket = *buckets_.append() = {nullptr, 0, 0, hash};
  table_.make_room(
      buckets_.size(), [&](RowId row) { return buckets_[row]->hash; },
      [](RowId row, std::uint64_t row_hash) { return KeyTable::tagged(row_hash, row); });
  return bucket;
}

void IdleAntichainStore::append(Bucket& bucket, const Word* state, RowId parent) {
  const std::size_t words = layout_.words();
  const std::size_t stride = words + 1;
  if (bucket.size == bucket.capacity) {
    const std::uint32_t capacity = std::max(1U, 2 * bucket.capacity);
    Word* members = member_memory_.take(capacity);
    if (bucket.members != nullptr) {
      std::copy_n(bucket.members, bucket.size * stride, members);
      member_memory_.give_back(bucket.members, bucket.capacity);
    }
    bucket.members = members;
    bucket.capacity = capacity;
  }
  Word* member = bucket.members + bucket.size++ * stride;
  std::copy_n(state, words, member);
  member[words] = log_.append(state, parent);
  *displaced_in_step_.append() = std::numeric_limits<std::uint32_t>::max();
  ++size_;
}

}  // namespace schedcheck
