#include "checkers/proof/free_time/confirm.hpp"

#include "checkers/proof/free_time/blocking.hpp"
#include "checkers/proof/free_time/window.hpp"
#include "model/arithmetic.hpp"

namespace schedcheck::free_time {
namespace {

class Judge {
 public:
  Judge(const System& system, std::size_t victim, const OnTest& on_test)
      : system_(system), victim_(victim), on_test_(on_test), window_(system) {}

  bool accepts(const Claim& claim) {
    const auto [work, delay] = claim.milestone;
    if (work <= 0 || delay < 0 || claim.job < 1) return false;
    if (system_.by_priority() ? claim.job != 1 : work > Wide{claim.job} * system_.tasks[victim_].wcet)
      return false;
    const bool follows = !system_.guarantees.preemptive ? starts_in_time(claim)
                         : !claim.past.empty()          ? follows_from_the_past(claim)
                         : !claim.cases.empty()         ? holds_in_every_case(claim)
                                                        : holds_plainly(claim);
    if (follows && claim.job == 1) known_.add(claim.milestone);
    return follows;
  }

  // Were an entry false, the stretch from the entry before it would hold some idle time, as that one is no
  // smaller. So the busy stretch around the entry's start began after it.
  bool past_follows(const Claim& claim) {
    const std::span<const IdleEntry> past = claim.past;
    if (!window_.suppose(victim_, claim.milestone, claim.job, known_) || !window_.set_aside(claim.set_aside))
      return false;
    if (past.empty() || past.back().reach <= 0 || past.back().idle < 0) return false;
    if (!system_.can_sum(past[0].reach) || past[0].idle > latest_release) return false;
    const auto out_of_order = [](IdleEntry far, IdleEntry near) {
      return near.reach >= far.reach || near.idle > far.idle;
    };
    if (std::adjacent_find(past.begin(), past.end(), out_of_order) != past.end()) return false;
    if (!is_negative(window_.first_entry_surplus(past[0].reach) + past[0].idle)) return false;
    for (std::size_t entry = 1; entry < past.size(); ++entry) {
      const auto [reach, idle] = past[entry];
      window_.begin_entry(reach, past.first(entry));
      if (!is_negative(window_.entry_surplus(idle)) &&
          !(idle == 0 && window_.forces_idle_time(reach, past.first(entry))))
        return false;
    }
    return true;
  }

 private:
  [[nodiscard]] bool is_negative(Ticks surplus) const {
    on_test_(system_.rivals_of(victim_));
    return surplus < 0;
  }

  bool holds_plainly(const Claim& claim) {
    return window_.suppose(victim_, claim.milestone, claim.job, known_) &&
           is_negative(window_.plain_surplus());
  }

  // In the end there must be idle time in a stretch of length 0.
  bool follows_from_the_past(const Claim& claim) {
    return past_follows(claim) && is_negative(window_.last_step_surplus(claim.past));
  }

  bool holds_in_every_case(const Claim& claim) {
    std::vector<Carries> carries(victim_, Carries::perhaps);
    std::span<const CaseNode> nodes = claim.cases;
    return system_.by_priority() && holds_in_case(claim.milestone, nodes, carries);
  }

  // The same tasks carry in however long the window is, so each case may use its own.
  bool holds_in_case(Milestone milestone, std::span<const CaseNode>& nodes, std::vector<Carries>& carries) {
    if (nodes.empty()) return false;
    const auto [carrier, delay] = nodes.front();
    nodes = nodes.subspan(1);
    if (carrier == CaseNode::leaf) {
      return delay >= 0 && delay <= milestone.delay &&
             window_.suppose(victim_, {milestone.work, delay}, 1, known_) &&
             is_negative(window_.plain_surplus(carries));
    }
    if (carrier < 0 || carrier >= std::ssize(carries) || carries[carrier] != Carries::perhaps) return false;
    for (const Carries choice : {Carries::yes, Carries::no}) {
      carries[carrier] = choice;
      if (!holds_in_case(milestone, nodes, carries)) return false;
    }
    carries[carrier] = Carries::perhaps;
    return true;
  }

  // A stretch that began `nearest` or more before the release, and is no longer than `length`, ends in time.
  [[nodiscard]] bool starts_in_time(const Claim& claim) const {
    const Ticks delay = claim.milestone.delay;
    if (claim.job != 1 || !system_.can_sum(delay)) return false;
    if (claim.stretches.empty()) return is_negative(wait_surplus(system_, victim_, delay));
    Ticks nearest = 0;
    for (const auto& [reach, length] : claim.stretches) {
      if (reach <= nearest || reach > never || !system_.can_sum(length) || length > nearest + delay)
        return false;
      if (!is_negative(stretch_surplus(system_, victim_, nearest, reach, length))) return false;
      nearest = reach;
    }
    return nearest == never;
  }

  const System& system_;
  std::size_t victim_;
  const OnTest& on_test_;
  Window window_;
  Profile known_;
};

}  // namespace

bool confirm_past(const System& system, std::size_t victim, const Claim& claim, const OnTest& on_test) {
  return Judge(system, victim, on_test).past_follows(claim);
}

std::optional<System> confirm(const Problem& problem, const Proof& proof, const OnTest& on_test) {
  const Rules& rules = proof.rules;
  const bool tick_fits = rules.tick == 0 || (rules.tick == 1 && proof.parts == 1);
  if (proof.claims.size() != problem.size() || proof.parts < 1 || rules.waste_samples < 1 || !tick_fits)
    return std::nullopt;
  System system(problem, proof.parts, proof.rules);
  for (std::size_t task = 0; task < problem.size(); ++task) {
    on_test(proof.claims[task].size());
    system.believe(task, proof.claims[task]);
  }
  for (std::size_t task = 0; task < problem.size(); ++task) {
    Judge judge(system, task, on_test);
    for (const Claim& claim : proof.claims[task]) {
      if (!judge.accepts(claim)) return std::nullopt;
    }
  }
  return system;
}

}  // namespace schedcheck::free_time
