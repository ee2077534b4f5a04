// Looks for the support of one claim at a time. Nothing here needs to be right: confirm() has the last word.
#pragma once

#include "checkers/proof/free_time/window.hpp"
#include "runtime/context.hpp"

namespace schedcheck::free_time {

struct AsideChoices {
  std::vector<std::vector<std::size_t>> all;
  std::size_t likely = 0;  // the first so many
};

// None; then the heaviest, the two heaviest, and so on; then every other combination of `candidates` tasks.
AsideChoices choices_to_set_aside(const System& system, std::size_t victim, std::size_t candidates);

class ClaimSearch {
 public:
  ClaimSearch(const System& system, const BoundEffort& effort, Context& context);

  // `known` holds the victim's claims so far, and must outlive the calls below.
  void aim_at(std::size_t victim, const Profile& known);

  // The surplus of the test that needs no support; negative if the milestone holds.
  Ticks surplus(Milestone milestone, Ticks job = 1, std::span<const Carries> carries = {});

  // The least delay from `least` to `most` that this test shows, stepping as response-time analysis does.
  std::optional<Ticks> least_plain_delay(Ticks work, Ticks job, Ticks least, Ticks most,
                                         std::span<const Carries> carries = {});

  // The claim with an account of the idle time before the release, if one can be given. A last chance
  // is worth the less likely ways to set tasks aside.
  std::optional<Claim> from_the_past(Milestone milestone, Ticks job, bool last_chance);

  // Each such account as far as it goes, for a milestone that need not hold.
  std::vector<Claim> tables_of_the_past(Milestone milestone);

  // Under fixed priority: the claim with a delay below `known` that cases on the carriers show.
  std::optional<Claim> by_cases(Ticks work, Ticks least, Ticks known);

  // The finest difference in delay that is worth looking for. Its multiples take in the whole ticks of a
  // small set, on which tight proofs depend.
  [[nodiscard]] Ticks resolution() const;

  [[nodiscard]] bool uses_the_past() const {
    return effort_.past_steps > 0 && context_.has(Shortcut::idle_time);
  }

 private:
  bool sweep(Claim& claim);
  std::optional<IdleEntry> farthest_entry();
  bool finish_closely(Claim& claim);
  std::optional<Ticks> most_idle(Ticks reach, std::span<const IdleEntry> past);
  Ticks charged(Ticks surplus);
  Ticks split(Ticks work, Ticks least, Ticks enough, Ticks most, std::vector<Carries>& carries, int& splits,
              std::vector<CaseNode>& nodes);

  const System& system_;
  const BoundEffort& effort_;
  Context& context_;
  Window window_;
  Ticks longest_deadline_ = 0;
  AsideChoices choices_;
  std::size_t last_choice_ = 0;
  std::size_t victim_ = 0;
  const Profile* known_ = nullptr;
};

// What it costs to add up the work of so many rivals.
constexpr Work work_to_sum(std::size_t rivals) { return 60 + 22 * rivals; }

// The claims for one task, given what is believed of its rivals. There is a way for each kind of scheduler.
// Under preemptive fixed priority a task depends on earlier ones only, so this is called once for each.
std::vector<Claim> claims_by_priority(const System& system, std::size_t victim, const BoundEffort& effort,
                                      Context& context);

// Otherwise the tasks depend on each other, and their claims grow together from nothing until a whole round
// changes none. These keep each milestone of `earlier` if they can, and never lower one.
std::vector<Claim> claims_by_deadline(const System& system, std::size_t victim,
                                      const std::vector<Claim>& earlier, const BoundEffort& effort,
                                      Context& context);
std::vector<Claim> claims_without_preemption(const System& system, std::size_t victim,
                                             const std::vector<Claim>& earlier, const BoundEffort& effort,
                                             Context& context);

}  // namespace schedcheck::free_time
