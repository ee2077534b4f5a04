// Tests the free-time bound one inequality at a time. A whole proof has so much slack that a fault seldom
// shows in its verdict. Here each inequality is given what is true of one run in which its milestone is
// false, so a negative surplus is a fault, and the set and the run are annealed towards one.
#pragma once

#include <string>

#include "runtime/random.hpp"

namespace schedcheck::test {

enum class Inequality { plain, first_entry, later_entry, last_step, blocking };

struct Tightest {
  Ticks surplus;  // `never` if no run was found that the inequality speaks of
  std::string description;
};

// Under a scheduler that the inequality is for, drawn at random.
Tightest anneal_towards_a_violation(Inequality inequality, Random& random, int moves);

}  // namespace schedcheck::test
