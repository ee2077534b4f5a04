// Under fixed priority, the work that a rival can do in the *busy* part of the victim's window.
//
// An instant is free if fewer than m tasks have a rival pending, and then each runs its oldest. The claims
// that are already confirmed give E(x), a least free time in any stretch of length x. So:
//
// Waste. A piece of work c runs through all the free time of the c after it becomes pending. At most
// c - E(c) of it is done in busy time.
//
// Past window. If the window [0, t] has less free time than `work`, then [-z, 0] has more than
// E(z + t) - work, and a job that is carried in at age z has run that long.
#pragma once

#include "checkers/proof/free_time/workload.hpp"

namespace schedcheck::free_time {

// For the window that `victim` spans, assuming that it is false, and that a busy stretch starts with it.
Workload busy_workload(const Rival& rival, Milestone victim, const Profile& free_time, const Rules& rules);

}  // namespace schedcheck::free_time
