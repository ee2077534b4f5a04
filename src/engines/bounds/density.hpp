// The density test for global EDF (Goossens, Funk and Baruah): with d = C / min(D, T), a set is schedulable
// if the densities sum to at most m - (m - 1) * (the largest). It holds in continuous time, and
// however ties are broken.
#pragma once

#include "model/scope.hpp"

namespace schedcheck {

inline constexpr Scope density_scope{following_edf,
                                     {Feature::late_deadline, Feature::periodic, Feature::free_ties}};

// For more tasks than processors.
bool passes_density_test(const Problem& problem);

}  // namespace schedcheck
