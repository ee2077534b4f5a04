#include "engines/free_time/claim_search.hpp"
#include "model/arithmetic.hpp"

namespace schedcheck::free_time {
namespace {

std::optional<Claim> attempt(ClaimSearch& search, Milestone milestone, Ticks job, bool last_chance) {
  if (search.surplus(milestone, job) < 0) return Claim{milestone, job};
  return search.uses_the_past() ? search.from_the_past(milestone, job, last_chance) : std::nullopt;
}

// A claim with a delay from `least` to `most`. After the first round it is usually at `least` or just above.
std::optional<Claim> least_claim(ClaimSearch& search, Ticks work, Ticks job, Ticks least, Ticks most) {
  if (least > most) return std::nullopt;
  if (std::optional<Claim> claim = attempt(search, {work, least}, job, least == most)) return claim;
  std::optional<Claim> best;
  if (const auto delay = search.least_plain_delay(work, job, least, most)) best = {{work, *delay}, job};
  if (!search.uses_the_past()) return best;
  Ticks failed = least;
  for (Ticks step = least == 0 ? most : 2 * search.resolution();; step *= 3) {
    const Ticks holds = best ? best->milestone.delay : most + 1;
    if (failed == most || (best && holds - failed <= search.resolution())) return best;
    step = std::min(step, most);
    const Ticks delay =
        best ? std::min(failed + step,
                        failed + divide_up((holds - failed) / 2, search.resolution()) * search.resolution())
             : std::min(failed + step, most);
    if (std::optional<Claim> claim = search.from_the_past({work, delay}, job, delay == most)) {
      best = std::move(claim);
    } else {
      failed = delay;
    }
  }
}

}  // namespace

std::vector<Claim> claims_by_deadline(const System& system, std::size_t victim,
                                      const std::vector<Claim>& earlier, const BoundEffort& effort,
                                      Context& context) {
  const Rival& own = system.tasks[victim];
  const Profile nothing;
  ClaimSearch search(system, effort, context);
  search.aim_at(victim, nothing);
  std::vector<Claim> claims;
  // What an open task has lost stays lost, as its rivals only grow.
  const std::size_t most_jobs = own.open ? earlier.size() : effort.most_queued_jobs;
  for (Ticks job = 1; claims.size() < most_jobs; ++job) {
    Ticks least = claims.size() < earlier.size() ? earlier[claims.size()].milestone.delay : 0;
    if (job > 1) least = std::max(least, claims.back().milestone.delay);
    const Ticks work = job * own.wcet;
    std::optional<Claim> claim =
        least_claim(search, work, job, least, (job - 1) * own.period + own.allowed - work);
    if (!claim) break;
    claims.push_back(std::move(*claim));
    if (work + claims.back().milestone.delay <= job * own.period) break;
  }
  return claims;
}

}  // namespace schedcheck::free_time
