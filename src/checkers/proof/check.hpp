// Whether a proof shows that a set is schedulable. This folder and the model are all that its answer rests
// on.
//
// Lemma (facts combine). If every task of a cluster has a response bound within its deadline, for some class
// of runs, no such run misses. Else take the job that fails first: its task's bound says that it has not.
// Under fixed priority, where a bound may assume that the tasks above never fail, do so for the first task
// alone, then the first two, and so on: the lower ones may stay away, and delay nobody.
// Clusters share nothing, so the set is schedulable if each is. Periodic runs are among the sporadic ones.
//
// Lemma (rounding). With arrivals on the coarser tick, a predictable set is
// schedulable if its pessimistic copy is: the same arrivals are legal there, rank alike, and bring more work,
// due sooner. They are legal with any shorter periods too.
#pragma once

#include "checkers/proof/lemma.hpp"
#include "model/question.hpp"

namespace schedcheck::proof {

// What a result says beyond its verdict.
struct Claims {
  bool at_finer_ticks = false;
  bool for_any_ties = false;
};

struct Checked {
  std::optional<std::string> flaw;  // why the proof does not show the set schedulable, with those claims
  bool at_any_tick_with_any_ties = false;  // the two claims do not add up to this
};

Checked check_proof(const Question& question, const Proof& proof, Claims claims, const Meter& meter = {});

}  // namespace schedcheck::proof
