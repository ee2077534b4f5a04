#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <unordered_set>

#include "generate/protocols.hpp"

namespace schedcheck {
namespace {

constexpr std::uint64_t most_fruitless_draws = 3'000'000;

Task draw_task(Ticks longest_period, Random& random) {
  const Ticks period = random.between(1, longest_period);
  double wcet = 0;
  do {
    wcet = std::ceil(-0.35 * static_cast<double>(period) * portable_log(random.fraction()));
  } while (wcet < 1 || wcet > static_cast<double>(period));
  return {"", static_cast<Ticks>(wcet), random.between(static_cast<Ticks>(wcet), period), period};
}

bool can_be_scaled_down(const std::vector<Task>& tasks) {
  Ticks common = 0;
  for (const Task& task : tasks)
    common = std::gcd(std::gcd(common, task.wcet), std::gcd(task.deadline, task.period));
  return common > 1;
}

// The same for any order of the tasks. A collision would only discard a set that could have been kept.
std::uint64_t digest(const std::vector<Task>& tasks) {
  std::uint64_t sum = 0;
  for (const Task& task : tasks) sum += scramble(scramble(scramble(task.wcet) + task.deadline) + task.period);
  return sum;
}

}  // namespace

void generate(const PaperProtocol& protocol, std::uint64_t count, Random& random, const EmitTasks& emit) {
  const auto processors = static_cast<std::size_t>(protocol.processors);
  if (processors >= max_tasks) throw std::invalid_argument("a set would need more than the limit of tasks");
  std::unordered_set<std::uint64_t> seen;
  std::vector<Task> tasks;
  for (std::uint64_t fruitless = 0; seen.size() < count; ++fruitless) {
    if (fruitless == most_fruitless_draws) {
      throw std::invalid_argument("only " + std::to_string(seen.size()) +
                                  " distinct sets were found; ask for fewer, or raise --t-max");
    }
    tasks.push_back(draw_task(protocol.longest_period, random));
    if (tasks.size() <= processors) continue;
    if (tasks.size() > max_tasks || compare_utilisation(tasks, protocol.processors) > 0) {
      tasks.clear();
    } else if (!can_be_scaled_down(tasks) && seen.insert(digest(tasks)).second) {
      emit(tasks);
      fruitless = 0;
    }
  }
}

}  // namespace schedcheck
