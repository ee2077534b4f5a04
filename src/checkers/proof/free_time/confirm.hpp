// Checks every inequality of a free-time proof, in whole numbers. It searches for nothing, and the order in
// which the proof was found plays no part.
//
// Invariant: if every claim is confirmed, every run conforms until some job fails. For take the first instant
// after which a job waits longer than its task's claims allow. Let that job go on for all its wcet, and let
// all others vanish at that instant if they are waiting, and just after it if they are running. The rivals
// then conform for ever, so the claims apply to the job, and it cannot have waited so long.
#pragma once

#include <functional>

#include "checkers/proof/free_time/system.hpp"

namespace schedcheck::free_time {

// Is told how many tasks each inequality sums over, and may throw.
using OnTest = std::function<void(std::size_t)>;

// Whether the claim's table of the past holds in every conforming run in which its milestone is false.
bool confirm_past(const System& system, std::size_t victim, const Claim& claim, const OnTest& on_test);

// Returns the tasks as the claims describe them, or nothing if a claim does not follow. The problem must have
// no job longer than its period or than it is allowed.
std::optional<System> confirm(const Problem& problem, const Proof& proof, const OnTest& on_test);

}  // namespace schedcheck::free_time
