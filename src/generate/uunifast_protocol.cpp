#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "generate/protocols.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

constexpr std::uint64_t most_draws_a_set = 10'000'000;

// Uniform over the ways to split the total with no share above 1.
std::vector<double> draw_shares(const UUniFastProtocol& protocol, Random& random) {
  std::vector<double> shares;
  double left = protocol.utilisation;
  for (std::uint64_t draws = 0; shares.size() < protocol.tasks; ++draws) {
    if (draws == most_draws_a_set || protocol.utilisation > static_cast<double>(protocol.tasks)) {
      throw std::invalid_argument(
          "no way was found to share a utilisation of " + fixed(protocol.utilisation, 3) + " among " +
          counted(protocol.tasks, "task") + " with none above 1; lower --utilisation, or raise --n");
    }
    const auto later = static_cast<double>(protocol.tasks - shares.size() - 1);
    const double rest = later == 0 ? 0 : left * portable_exp(portable_log(random.fraction()) / later);
    shares.push_back(left - rest);
    left = rest;
    if (shares.back() <= 1) continue;
    shares.clear();
    left = protocol.utilisation;
  }
  return shares;
}

Task draw_task(const UUniFastProtocol& protocol, double share, Random& random) {
  const double least = portable_log(static_cast<double>(protocol.shortest_period));
  const double most = portable_log(static_cast<double>(protocol.longest_period + 1));
  const Ticks period =
      std::clamp(static_cast<Ticks>(portable_exp(least + (most - least) * random.fraction())),
                 protocol.shortest_period, protocol.longest_period);
  const Ticks wcet = std::clamp<Ticks>(std::llround(share * static_cast<double>(period)), 1, period);
  if (protocol.deadlines == Deadlines::implicit) return {"", wcet, period, period};
  const Ticks latest =
      protocol.deadlines == Deadlines::constrained ? period : std::min(max_ticks, 2 * period);
  return {"", wcet, random.between(wcet, latest), period};
}

}  // namespace

void generate(const UUniFastProtocol& protocol, std::uint64_t count, Random& random, const EmitTasks& emit) {
  if (protocol.shortest_period > protocol.longest_period)
    throw std::invalid_argument("--t-min is above --t-max");
  for (std::uint64_t made = 0; made < count; ++made) {
    std::vector<Task> tasks;
    for (const double share : draw_shares(protocol, random))
      tasks.push_back(draw_task(protocol, share, random));
    emit(tasks);
  }
}

}  // namespace schedcheck
