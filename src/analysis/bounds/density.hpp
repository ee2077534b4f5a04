// The density test for global EDF (Goossens, Funk and Baruah): with d = C / min(D, T), a set is schedulable
// if the densities sum to at most m - (m - 1) * (the largest). It holds in continuous time.
#pragma once

#include "model/problem.hpp"

namespace schedcheck {

// For more tasks than processors.
bool passes_density_test(const Problem& problem);

}  // namespace schedcheck
