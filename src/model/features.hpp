// The ways in which a problem can go beyond the plainest one: sporadic tasks with C <= D <= T.
#pragma once

#include <bit>
#include <initializer_list>
#include <optional>

namespace schedcheck {

enum class Feature {
  late_deadline,   // D > T, so jobs of one task may queue
  overlong_job,    // C is above T, or J + C above the response that is allowed
  response_limit,  // a job fails before its deadline
  late_response,   // or only some time after it
  jitter,
  periodic,
  free_ties,  // jobs can tie, and may then run in any order
  unknown,    // a setting with a value that this release does not know; no scope has it
};

class Features {
 public:
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  constexpr void add(Feature feature) { bits_ |= bit(feature); }
  [[nodiscard]] constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }

  [[nodiscard]] std::optional<Feature> first_not_in(Features others) const {
    const unsigned extra = bits_ & ~others.bits_;
    return extra == 0 ? std::nullopt : std::optional(static_cast<Feature>(std::countr_zero(extra)));
  }

 private:
  static constexpr unsigned bit(Feature feature) { return 1U << static_cast<unsigned>(feature); }

  unsigned bits_ = 0;
};

// Those of tasks that meet only in asking for processors. Many scopes name this list, so it is closed: a new
// feature goes into the scope of each argument that has been extended to it.
inline constexpr Features independent_tasks{
    Feature::late_deadline, Feature::overlong_job, Feature::response_limit, Feature::late_response,
    Feature::jitter,        Feature::periodic,     Feature::free_ties};

}  // namespace schedcheck
