// Lemma (closed demands). A task's job is never the first to fail if there is a list of demands such that:
//
// - each asks for some job, so that none is met before the first release;
// - each way for the job to fail is *answered*: no run can meet it, or a listed demand asks no more;
// - so is each way in which the tick before a listed demand can have gone.
//
// For else some run would meet a listed demand at a first instant, and yet have met one a tick before.
//
// In that tick each job that is asked for ran, or waited, or was not released yet. If none waited, at most m
// ran. Otherwise some job, at some age, was the first to wait: exactly m ran and rank above it, whether asked
// for or not, and the others that waited rank below.
//
// A demand is *aimed* if its ask of the victim is for the very job that fails, whose age is then exact.
// With free ticks, that job is the one that has been moved back, in the run that free_ticks.hpp makes.
//
// Lemma (late release). If a run meets a demand for a job that has not run yet, then without that job it
// meets the demand for no release of its task in the last period. The job took no processor, so all others
// ran as before, and the same ticks were busy. So that demand may be answered in its place. The first instant
// above is then the first in any run, and an aimed demand counts in every run that is left when such jobs are
// taken from one that fails. The victim need not fail in these. But all that the lemmas draw from its failure
// is about the ticks before its release, and those are as busy and as idle as they were.
#pragma once

#include "checkers/proof/backward/debt.hpp"
#include "checkers/proof/backward/free_ticks.hpp"

namespace schedcheck::proof {

struct Victim {
  int task;
  std::vector<int> failing_ages;  // at which its profile leaves it a way to fail
  std::optional<FreeTicks> free_ticks = {};
  std::optional<FailurePast> past = {};
};

// `busy_stretches` are by task, and confirmed.
void check_closure(const ProfiledSet& set, std::span<const std::optional<int>> busy_stretches, Victim& victim,
                   const Table& demands, const Meter& meter);

}  // namespace schedcheck::proof
