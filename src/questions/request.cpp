// Which questions can be asked together.
#include "model/clusters.hpp"
#include "questions/answers.hpp"
#include "verdict/decide.hpp"

namespace schedcheck {
namespace {

void refuse_if(bool condition, const std::string& cause) {
  if (condition) throw std::invalid_argument(cause);
}

}  // namespace

void validate_request(const TaskSet& set, const Options& options) {
  const bool asks_for_fewest = set.processors == 0;
  const Scheduler& scheduler = find_scheduler(set.scheduler);
  if (options.margin != Margin::none) {
    refuse_if(scheduler.guarantees.laxity_rule != LaxityRule::none,
              set.scheduler +
                  " ranks jobs by their wcets, so a smaller wcet can cause a miss that a larger one avoids, "
                  "and there is no margin to find");
    refuse_if(options.assign != Assign::none,
              "a margin is that of the set as given; assign first, save the set with --write, and ask for "
              "the margin of that");
    refuse_if(asks_for_fewest, "a margin needs a number of processors, and not the fewest");
  }
  if (options.assign == Assign::priorities) {
    refuse_if(scheduler.task_order != TaskOrder::priority,
              set.scheduler + " does not use given priorities; to assign them, choose the scheduler " +
                  (scheduler.guarantees.preemptive ? "fp" : "np-fp"));
    refuse_if(asks_for_fewest, "priorities are assigned for a number of processors, and not for the fewest");
  }
  TaskSet checked = set;
  if (asks_for_fewest) checked.processors = options.assign == Assign::cpus ? max_processors : 1;
  if (options.assign != Assign::cpus) {
    refuse_if(asks_for_fewest && is_pinned(set),
              "pinned tasks already say how many processors they use, so there is no fewest to find");
    return validate(checked, options);
  }
  // Unpinned tasks may for now share a processor with any cluster.
  const auto pinned =
      std::find_if(set.tasks.begin(), set.tasks.end(), [](const Task& task) { return !task.cpus.empty(); });
  for (Task& task : checked.tasks) {
    if (task.cpus.empty()) task.cpus = pinned == set.tasks.end() ? std::vector{0} : pinned->cpus;
  }
  validate(checked, options);
}

}  // namespace schedcheck
