#include "engines/free_time/claim_search.hpp"

#include <bit>

#include "model/arithmetic.hpp"

namespace schedcheck::free_time {

ClaimSearch::ClaimSearch(const System& system, const BoundEffort& effort, Context& context)
    : system_(system), effort_(effort), context_(context), window_(system) {}

void ClaimSearch::aim_at(std::size_t victim, const Profile& known) {
  victim_ = victim;
  known_ = &known;
  longest_deadline_ = system_.tasks[victim].deadline;
  for (std::size_t task = 0; task < system_.rivals_of(victim); ++task) {
    longest_deadline_ = std::max(longest_deadline_, system_.tasks[task].deadline);
  }
  choices_ = {{{}}, 1};
  if (uses_the_past() && context_.has(Shortcut::set_aside))
    choices_ = choices_to_set_aside(system_, victim, effort_.aside_candidates);
}

Ticks ClaimSearch::resolution() const {
  const Rival& own = system_.tasks[victim_];
  return static_cast<Ticks>(
      std::bit_floor<std::uint64_t>(std::max<Ticks>(1, (own.allowed - own.wcet) / effort_.delay_steps)));
}

Ticks ClaimSearch::surplus(Milestone milestone, Ticks job, std::span<const Carries> carries) {
  constexpr Ticks samples_that_double_the_work = 32;
  const Work work = work_to_sum(system_.rivals_of(victim_));
  context_.budget.spend(
      work + (system_.by_priority() ? work * effort_.waste_samples / samples_that_double_the_work : 0));
  if (!window_.suppose(victim_, milestone, job, *known_)) return never;
  return window_.plain_surplus(carries);
}

std::optional<Ticks> ClaimSearch::least_plain_delay(Ticks work, Ticks job, Ticks least, Ticks most,
                                                    std::span<const Carries> carries) {
  // Where m rivals give all the time there is, the surplus says nothing of how long they can keep it up.
  constexpr Ticks creeping_steps = 64;
  const Ticks least_step = std::max(resolution(), (most - least) / effort_.delay_steps / 2);
  for (Ticks delay = least; delay <= most;) {
    const Ticks spare = surplus({work, delay}, job, carries);
    if (spare < 0) return delay;
    if (delay == most) break;
    const Ticks step = std::max({least_step, spare / system_.processors, (delay - least) / creeping_steps});
    delay = std::min(most, (delay + step) / resolution() * resolution());
  }
  return std::nullopt;
}

Ticks ClaimSearch::charged(Ticks surplus) {
  context_.budget.spend(20 + 2 * window_.carry_in_steps());
  return surplus;
}

// With no limit on carry-in, it takes a long reach before the idle time outweighs it.
std::optional<IdleEntry> ClaimSearch::farthest_entry() {
  constexpr Ticks most_deadlines = 512;
  std::optional<IdleEntry> entry;
  for (Ticks deadlines = effort_.past_deadlines; deadlines <= most_deadlines; deadlines *= 2) {
    const Ticks reach = deadlines * longest_deadline_;
    if (!system_.can_sum(reach)) break;
    context_.budget.spend(work_to_sum(system_.rivals_of(victim_)));
    const Ticks idle = -window_.first_entry_surplus(reach) - 1;
    if (idle >= 0) entry = {reach, idle};
    // Enough to leave a margin over what the entries nearer by will say.
    if (idle >= longest_deadline_ / 2) break;
  }
  return entry;
}

// The surplus rises at least as fast as the idle time, and is nearly straight.
std::optional<Ticks> ClaimSearch::most_idle(Ticks reach, std::span<const IdleEntry> past) {
  window_.begin_entry(reach, past);
  const Ticks at_most = past.back().idle;
  Ticks high = at_most;
  const Ticks high_surplus = charged(window_.entry_surplus(high));
  if (high_surplus < 0) return high;
  Ticks low = std::max<Ticks>(0, high - high_surplus - 1);
  Ticks low_surplus = charged(window_.entry_surplus(low));
  if (low_surplus == 0 && window_.forces_idle_time(reach, past)) return 0;
  if (low_surplus >= 0) return std::nullopt;
  constexpr int refinements = 2;
  constexpr Ticks close_enough = 16;  // as a part of the fall from the entry before
  Ticks above = high_surplus;
  for (int step = 0; step < refinements && -low_surplus - 1 > (at_most - low) / close_enough; ++step) {
    const auto guess =
        static_cast<Ticks>(low + Wide{high - low} * (-low_surplus - 1) / (above - low_surplus));
    const Ticks surplus = charged(window_.entry_surplus(guess));
    (surplus < 0 ? low : high) = guess;
    (surplus < 0 ? low_surplus : above) = surplus;
  }
  return low;
}

// The last step loses up to m times its length too, and a much shorter one costs only one more entry.
bool ClaimSearch::finish_closely(Claim& claim) {
  constexpr Ticks shortening = 16;
  const IdleEntry last = claim.past.back();
  if (last.reach == 1) return false;
  const Ticks reach = divide_up(last.reach, shortening);
  const std::optional<Ticks> idle = most_idle(reach, claim.past);
  if (idle) claim.past.push_back({reach, *idle});
  return idle && charged(window_.last_step_surplus(claim.past)) < 0;
}

// Steps are short near the release, and shorter still where little idle time is left, because each can lose
// up to m times its length.
bool ClaimSearch::sweep(Claim& claim) {
  constexpr Ticks most_refinement = 8;
  constexpr Ticks steps_to_lose_all = 4;
  const Ticks length = claim.milestone.work + claim.milestone.delay;
  const Work sum_work = work_to_sum(system_.rivals_of(victim_));
  window_.set_aside(claim.set_aside);
  const std::optional<IdleEntry> farthest = farthest_entry();
  if (!farthest) return false;
  claim.past = {*farthest};
  const Ticks near_scale =
      std::min(system_.tasks[victim_].deadline, 2 * length + longest_deadline_ / most_refinement);
  for (bool retrying = false;;) {
    const IdleEntry last = claim.past.back();
    const Ticks longest_step = std::max<Ticks>(1, (near_scale + last.reach) / effort_.past_steps);
    const Ticks shortest_step = std::max<Ticks>(1, longest_step / most_refinement);
    const Ticks step = retrying ? shortest_step
                                : std::clamp(last.idle / system_.processors / steps_to_lose_all,
                                             shortest_step, longest_step);
    context_.budget.spend(sum_work + claim.past.size() * system_.processors / 2);
    if (step >= last.reach) {
      if (charged(window_.last_step_surplus(claim.past)) < 0) return true;
      if (retrying || last.reach <= shortest_step) return finish_closely(claim);
    } else {
      if (const std::optional<Ticks> idle = most_idle(last.reach - step, claim.past)) {
        claim.past.push_back({last.reach - step, *idle});
        retrying = false;
        continue;
      }
    }
    if (step < last.reach && step <= shortest_step) return false;
    retrying = true;
  }
}

std::optional<Claim> ClaimSearch::from_the_past(Milestone milestone, Ticks job, bool last_chance) {
  context_.budget.spend(work_to_sum(system_.rivals_of(victim_)));
  if (!window_.suppose(victim_, milestone, job, *known_)) return std::nullopt;
  Claim claim{milestone, job};
  const std::size_t count = last_chance ? choices_.all.size() : choices_.likely;
  for (std::size_t turn = 0; turn < count; ++turn) {
    const std::size_t choice = (last_choice_ + turn) % count;
    claim.set_aside = choices_.all[choice];
    if (!sweep(claim)) continue;
    last_choice_ = choice;
    return claim;
  }
  return std::nullopt;
}

std::vector<Claim> ClaimSearch::tables_of_the_past(Milestone milestone) {
  std::vector<Claim> tables;
  if (!window_.suppose(victim_, milestone, 1, *known_)) return tables;
  for (const std::vector<std::size_t>& choice : choices_.all) {
    Claim claim{.milestone = milestone, .set_aside = choice};
    sweep(claim);
    if (!claim.past.empty()) tables.push_back(std::move(claim));
  }
  return tables;
}

// Returns the delay that the appended nodes show, or `never`. It need not be below `enough`.
Ticks ClaimSearch::split(Ticks work, Ticks least, Ticks enough, Ticks most, std::vector<Carries>& carries,
                         int& splits, std::vector<CaseNode>& nodes) {
  const Ticks together = least_plain_delay(work, 1, least, most, carries).value_or(never);
  const std::size_t root = nodes.size();
  if (splits > 0 && together > enough) {
    surplus({work, std::max<Ticks>(0, std::min(most, together - resolution()))}, 1, carries);
    if (const std::optional<std::size_t> carrier = window_.main_carrier()) {
      --splits;
      nodes.push_back({static_cast<Ticks>(*carrier)});
      Ticks apart = 0;
      for (const Carries choice : {Carries::yes, Carries::no}) {
        carries[*carrier] = choice;
        if (apart < together)
          apart = std::max(apart, split(work, least, std::max(enough, apart), std::min(most, together),
                                        carries, splits, nodes));
      }
      carries[*carrier] = Carries::perhaps;
      if (apart < together) return apart;
    }
  }
  nodes.resize(root);
  nodes.push_back({CaseNode::leaf, together});
  return together;
}

std::optional<Claim> ClaimSearch::by_cases(Ticks work, Ticks least, Ticks known) {
  if (effort_.carrier_cases == 0 || !context_.has(Shortcut::carrier_cases)) return std::nullopt;
  std::vector<Carries> carries(victim_, Carries::perhaps);
  int splits = effort_.carrier_cases;
  Claim claim{{work, 0}};
  claim.milestone.delay = split(work, least, least, known - 1, carries, splits, claim.cases);
  return claim.milestone.delay < known ? std::optional(std::move(claim)) : std::nullopt;
}

}  // namespace schedcheck::free_time
