#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "cli/task_file.hpp"
#include "input/error.hpp"
#include "report/dot_graph.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {

ExitStatus run_graph(const Arguments& arguments) {
  const TaskSet set = load_task_file(arguments).question.set;
  Budget budget(arguments.analysis);
  const std::optional<StateGraph> graph = build_state_graph(set, arguments.max_states, budget);
  if (!graph) {
    throw InputError(display_name(arguments.files[0]),
                     "the automaton has more than " + grouped(arguments.max_states) +
                         " states, too many to draw; --max-states raises the limit");
  }
  write_standard_output(dot_graph(*graph, set));
  return exit_yes;
}

}  // namespace schedcheck::cli
