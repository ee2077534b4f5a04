// Random task sets. A seed gives the same sets on every platform.
#pragma once

#include <functional>

#include "runtime/random.hpp"

namespace schedcheck {

using EmitTasks = std::function<void(const std::vector<Task>&)>;

// Both generators throw std::invalid_argument for a request that cannot be met, possibly after some sets.

struct PaperProtocol {
  int processors;
  Ticks longest_period;
};

// The protocol of Lindström, Geeraerts and Goossens, after Baker and Cirinei.
void generate(const PaperProtocol& protocol, std::uint64_t count, Random& random, const EmitTasks& emit);

enum class Deadlines { implicit, constrained, arbitrary };

struct UUniFastProtocol {
  std::size_t tasks;
  double utilisation;
  Ticks shortest_period;
  Ticks longest_period;
  Deadlines deadlines;
};

// UUniFast-discard, with log-uniform periods.
void generate(const UUniFastProtocol& protocol, std::uint64_t count, Random& random, const EmitTasks& emit);

double portable_log(double positive);
double portable_exp(double power);

}  // namespace schedcheck
