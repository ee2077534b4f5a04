// The claims form a table of the least free time in a stretch of each length. Short stretches limit what long
// jobs give to long ones, and long stretches limit what is carried into short ones, so it is raised in
// rounds.
#include "engines/free_time/claim_search.hpp"
#include "model/arithmetic.hpp"

namespace schedcheck::free_time {
namespace {

class FreeTimeTable {
 public:
  FreeTimeTable(const System& system, std::size_t victim, const BoundEffort& effort, Context& context)
      : system_(system),
        own_(system.tasks[victim]),
        victim_(victim),
        effort_(effort),
        search_(system, effort, context) {
    search_.aim_at(victim, table_);
  }

  std::vector<Claim> find() && {
    if (!system_.can_sum(own_.wcet)) return {};
    if (victim_ < static_cast<std::size_t>(system_.processors)) return {Claim{{own_.wcet, 0}}};
    if (effort_.table_steps > 0) raise_in_rounds();
    for (Ticks job = 1; job <= effort_.most_queued_jobs; ++job) {
      const Ticks work = job * own_.wcet;
      const Ticks most = (job - 1) * own_.period + own_.allowed - work;
      tighten(work, most);
      const Ticks delay = table_.delay_until(work).value_or(never);
      if (delay > most || work + delay <= job * own_.period) break;
    }
    return std::move(claims_);
  }

 private:
  void add(Claim claim) {
    table_.add(claim.milestone);
    claims_.push_back(std::move(claim));
  }

  // Returns by how much the free time in a stretch of this length rose, if that is more than `noticed`.
  Ticks raise(Ticks length, Ticks noticed) {
    const Ticks known = table_.run_by(length);
    Ticks low = known + noticed;
    if (low > length) return 0;
    Ticks low_surplus = search_.surplus({low, length - low});
    if (low_surplus >= 0) return 0;
    // The surplus is nearly straight in the free time, and at first rises by about m for each unit.
    constexpr int most_steps = 6;
    Ticks high = length + 1;
    std::optional<Ticks> high_surplus;
    for (int step = 0; step < most_steps && high - low > noticed; ++step) {
      Wide rise = high_surplus ? Wide{high - low} * (-low_surplus - 1) / (*high_surplus - low_surplus)
                               : Wide{-low_surplus} * (step + 1) / system_.processors;
      if (high_surplus == 0) rise = (high - low) / 2;
      if (rise < noticed) break;
      const auto guess = static_cast<Ticks>(std::min<Wide>(low + rise, high - 1));
      const Ticks surplus = search_.surplus({guess, length - guess});
      if (surplus < 0) {
        low = guess;
        low_surplus = surplus;
      } else {
        high = guess;
        high_surplus = surplus;
      }
    }
    add({{low, length - low}});
    return low - known;
  }

  // Up to the deadline, and as far beyond as the carried jobs reach back, and theirs.
  [[nodiscard]] std::vector<Ticks> lengths(Ticks step) const {
    Ticks oldest = 0;
    for (std::size_t task = 0; task < victim_; ++task)
      oldest = std::max(oldest, system_.tasks[task].response);
    const Ticks longest = own_.allowed + (system_.rules.past_window ? effort_.past_deadlines * oldest : 0);
    std::vector<Ticks> all;
    for (Ticks length = step; length <= longest; length += std::max(step, length / effort_.table_steps))
      all.push_back(length);
    return all;
  }

  void raise_in_rounds() {
    constexpr Ticks parts_of_a_step = 32;
    const Ticks step = divide_up(own_.allowed, effort_.table_steps);
    const Ticks noticed = std::max<Ticks>(1, step / parts_of_a_step);
    std::vector<Ticks> order = lengths(step);
    for (int round = 0; round < effort_.table_rounds; ++round) {
      Ticks largest_rise = 0;
      for (const Ticks length : order) largest_rise = std::max(largest_rise, raise(length, noticed));
      if (largest_rise <= 2 * noticed) break;
      std::reverse(order.begin(), order.end());
    }
  }

  // Lowers the delay on the way to `work` by every means that the effort allows.
  void tighten(Ticks work, Ticks most) {
    const auto known = [&] { return std::min(most + 1, table_.delay_until(work).value_or(never)); };
    // The table already has the least delay but for what lies between its steps.
    const Ticks near =
        effort_.table_steps == 0 ? 0 : std::max<Ticks>(0, known() - 2 * own_.allowed / effort_.table_steps);
    if (const auto delay = search_.least_plain_delay(work, 1, known() > most ? 0 : near, known() - 1))
      add({{work, *delay}});
    if (known() == 0) return;
    if (auto claim = search_.by_cases(work, known() - 1 - known() / 4, known())) add(std::move(*claim));
    if (known() > most && search_.uses_the_past()) try_the_past(work, most);
  }

  // A burst at the end of the window may make a shorter one easier, so the most promising few are tried.
  void try_the_past(Ticks work, Ticks most) {
    constexpr Ticks tries = 4;
    constexpr Ticks samples = 32;
    std::vector<std::pair<Ticks, Ticks>> by_surplus;
    for (Ticks sample = 0; sample < samples; ++sample) {
      const Ticks delay = most - most / 4 * sample / samples;
      by_surplus.emplace_back(search_.surplus({work, delay}), delay);
    }
    std::sort(by_surplus.begin(), by_surplus.end());
    for (Ticks place = 0; place < tries; ++place) {
      if (auto claim = search_.from_the_past({work, by_surplus[place].second}, 1, true))
        return add(std::move(*claim));
    }
  }

  const System& system_;
  const Rival& own_;
  std::size_t victim_;
  const BoundEffort& effort_;
  ClaimSearch search_;
  Profile table_;
  std::vector<Claim> claims_;
};

}  // namespace

std::vector<Claim> claims_by_priority(const System& system, std::size_t victim, const BoundEffort& effort,
                                      Context& context) {
  return FreeTimeTable(system, victim, effort, context).find();
}

}  // namespace schedcheck::free_time
