// Tunings that send small sets down the paths that large ones take.
#pragma once

#include "runtime/tuning.hpp"

namespace schedcheck::test {

// Every period counts as large, and every engine and level of effort starts at once.
inline Tuning large_number_tuning() {
  Tuning tuning;
  tuning.small_period = 0;
  tuning.work_before_tighter_tables = 0;
  tuning.longest_head_start = 0;
  tuning.bound_subdivides_below = 0;
  tuning.synchronous_jobs.large = tuning.synchronous_jobs.small;
  return tuning;
}

// The beam starts at once, and settles tasks in turn with the full search.
inline Tuning eager_beam_tuning() {
  Tuning tuning;
  tuning.longest_head_start = 0;
  tuning.beam_share = tuning.backward_share.small;
  return tuning;
}

// Questions are cut off, and asked again, as they are when they are hard.
inline Tuning impatient_tuning() {
  Tuning tuning = large_number_tuning();
  tuning.processor_rounds.first = microseconds_of_work;
  tuning.response_rounds.first = microseconds_of_work;
  tuning.margin_rounds.first = tuning.assignment_rounds.first = tuning.cluster_rounds.first =
      microseconds_of_work;
  return tuning;
}

}  // namespace schedcheck::test
