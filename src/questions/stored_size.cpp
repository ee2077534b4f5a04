#include "questions/answers.hpp"

namespace schedcheck {
namespace {

// So many bytes also keep the count of JSON values within its limit.
constexpr std::size_t most_bytes = 100 << 20;
constexpr std::size_t bytes_a_value = 25;

std::size_t bytes_of(const std::vector<free_time::Claim>& claims) {
  std::size_t values = 0;
  for (const auto& [milestone, job, past, aside, cases, stretches] : claims)
    values += 6 + aside.size() + 3 * (past.size() + cases.size() + stretches.size());
  return bytes_a_value * values;
}

std::size_t bytes_of(const proof::Step& step) {
  std::size_t bytes = 0;
  if (const auto* closed = std::get_if<proof::ClosedStates>(&step)) return closed->states.text().size();
  if (const auto* closed = std::get_if<proof::ClosedDemands>(&step)) {
    for (const auto& [profile, stretch, free_ticks, demands, idle_tables] : closed->tasks)
      bytes += profile.text().size() + (free_ticks ? free_ticks->text().size() : 0) +
               (demands ? demands->text().size() : 0) + bytes_of(idle_tables);
  }
  if (const auto* bound = std::get_if<free_time::Proof>(&step)) {
    for (const std::vector<free_time::Claim>& claims : bound->claims) bytes += bytes_of(claims);
  }
  return bytes;
}

}  // namespace

bool can_be_stored(const proof::Proof& proof) {
  std::size_t bytes = 0;
  for (const std::vector<proof::Argument>& cluster : proof.clusters) {
    for (const proof::Argument& argument : cluster) {
      for (const auto& step : argument.steps) bytes += bytes_of(*step);
    }
  }
  return bytes <= most_bytes;
}

}  // namespace schedcheck
