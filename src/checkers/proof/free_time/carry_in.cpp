#include "checkers/proof/free_time/carry_in.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "model/arithmetic.hpp"

namespace schedcheck::free_time {
namespace {

constexpr int weight_bits = 24;
constexpr Ticks most_joint_processors = 64;  // the table below has a row and a column for each

}  // namespace

Ticks sum_of_largest(std::vector<Ticks>& gains, Ticks count) {
  const auto end = gains.begin() + std::min<Ticks>(count, std::ssize(gains));
  std::nth_element(gains.begin(), end, gains.end(), std::greater());
  return std::accumulate(gains.begin(), end, Ticks{0});
}

// Rounded down.
Ticks CarryIn::weighted(Ticks idle, std::size_t rank) const {
  return static_cast<Ticks>((Wide{idle} * weights_[rank]) >> (weight_bits - bits_));
}

void CarryIn::prepare(std::vector<Carrier>& candidates, Ticks slots, Ticks processors, Ticks reach,
                      std::span<const IdleEntry> past, const Rules& rules) {
  tick_ = rules.tick;
  bits_ = fraction_bits(rules);
  slots_ = std::min<std::size_t>(slots, candidates.size());
  // The farthest entry is the largest, and no weight is above m.
  const bool fits =
      !past.empty() && past.front().idle <= (latest_release >> bits_) / (processors * processors);
  ranks_ = !fits                                                     ? 0
           : rules.joint_wait && processors <= most_joint_processors ? slots_
                                                                     : std::min<std::size_t>(1, slots_);
  // Beyond a few for each slot, the candidates are not told apart.
  constexpr std::size_t listed_per_slot = 3;
  const auto end =
      candidates.begin() + std::min(candidates.size(), ranks_ == 0 ? slots_ : listed_per_slot * slots_);
  std::nth_element(candidates.begin(), end, candidates.end(),
                   [](const Carrier& a, const Carrier& b) { return a.gain > b.gain; });
  other_gain_ = end == candidates.end() ? 0 : end->gain;
  carriers_.assign(candidates.begin(), end);
  if (ranks_ == 0) return;
  std::sort(carriers_.begin(), carriers_.end(),
            [](const Carrier& a, const Carrier& b) { return a.age < b.age; });
  true_ages_ = std::any_of(carriers_.begin(), carriers_.end(),
                           [](const Carrier& each) { return each.at_least_that_old; });
  tabulate_waits(processors, reach, past);
}

// A job that may be younger than its placing says is charged with the largest a - w * I(a) up to that age.
// From each entry outward, I is known to stay level until it must rise, at m a unit, to meet the next. As
// w * m > 1, the largest value is where it starts to rise, or at the job's age.
void CarryIn::tabulate_waits(Ticks processors, Ticks reach, std::span<const IdleEntry> past) {
  weights_.resize(ranks_);
  for (Ticks rank = 0; rank < std::ssize(weights_); ++rank) {
    weights_[rank] = (processors << weight_bits) / ((processors - rank - 1) * (processors - rank));
  }
  nearest_entry_ = past.back().reach - reach;
  const auto level_until = [&](std::size_t entry) {
    return entry == 0
               ? never
               : past[entry - 1].reach - reach - (past[entry - 1].idle - past[entry].idle) / processors;
  };
  std::vector<Ticks>& passed = best_;  // by rank: the largest value in the entries that are wholly passed
  passed.assign(ranks_, -never);
  waits_.resize(carriers_.size() * ranks_);
  std::size_t entry = past.size() - 1;
  for (std::size_t index = 0; index < carriers_.size(); ++index) {
    const Ticks age = carriers_[index].age;
    for (; entry > 0 && past[entry - 1].reach - reach <= age; --entry) {
      const Ticks corner = level_until(entry);
      for (std::size_t rank = 0; rank < ranks_; ++rank) {
        passed[rank] = std::max(passed[rank], fine(corner) - weighted(past[entry].idle, rank));
      }
    }
    const Ticks corner = std::min(age, level_until(entry));
    const bool known_age = carriers_[index].at_least_that_old && age >= nearest_entry_;
    for (std::size_t rank = 0; rank < ranks_; ++rank) {
      waits_[index * ranks_ + rank] =
          known_age ? fine(age) - weighted(past[entry].idle + (age - corner) * processors, rank)
                    : std::max(passed[rank], fine(corner) - weighted(past[entry].idle, rank));
    }
  }
}

// A game, from the oldest carrier down: the adversary says whether it carries in, and we then choose whether
// to count it on its own or as the next in the joint bound. Its true rank by age may differ, but the q-th
// oldest true age is at most the q-th oldest listed one. best(used, ranked) is the value of what is left.
Ticks CarryIn::most_gain(Ticks idle) const {
  if (ranks_ == 0) {
    return std::accumulate(carriers_.begin(), carriers_.end(), Ticks{0},
                           [](Ticks sum, const Carrier& each) { return sum + each.gain; });
  }
  const std::size_t width = ranks_ + 1;
  best_.resize((slots_ + 1) * width);
  const auto best = [&](std::size_t used, std::size_t ranked) -> Ticks& {
    return best_[used * width + ranked];
  };
  for (std::size_t used = 0; used <= slots_; ++used)
    std::fill_n(&best(used, 0), width, static_cast<Ticks>(slots_ - used) * fine(other_gain_));
  std::array<Ticks, most_joint_processors> jointly;
  for (std::size_t index = 0; index < carriers_.size(); ++index) {
    const Carrier& carrier = carriers_[index];
    const std::size_t ranks = carrier.age > 0 ? ranks_ : 0;
    const std::size_t joint_ranks = carrier.at_least_that_old == true_ages_ ? ranks : 0;
    for (std::size_t rank = 0; rank < ranks; ++rank) {
      // The 1 covers the rounding of `idle`, or if that is 0, of the job's work for just_above().
      Ticks wait = waits_[index * ranks_ + rank] + weighted(idle - tick_, rank) + 1;
      if (!carrier.at_least_that_old || carrier.age < nearest_entry_)
        wait = std::max(wait, fine(nearest_entry_ - tick_));
      jointly[rank] = fine(carrier.gain_without_wait) + wait;
    }
    const Ticks alone = ranks > 0 ? std::min(fine(carrier.gain), jointly[0]) : fine(carrier.gain);
    for (std::size_t used = 0; alone > 0 && used < slots_; ++used) {
      for (std::size_t ranked = 0; ranked <= std::min(used, ranks_); ++ranked) {
        Ticks carried = alone + best(used + 1, ranked);
        if (ranked < joint_ranks) carried = std::min(carried, jointly[ranked] + best(used + 1, ranked + 1));
        best(used, ranked) = std::max(best(used, ranked), carried);
      }
    }
  }
  return best(0, 0) >> bits_;
}

}  // namespace schedcheck::free_time
