#include "report/dot_graph.hpp"

#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace schedcheck {
namespace {

// Graphviz reads backslash escapes and entities even inside quotes.
std::string dot_escaped(std::string_view text) {
  std::string out;
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') out += '\\';
    out += c == '&' ? std::string("&amp;") : std::string(1, c);
  }
  return out;
}

std::string name_list(const std::vector<std::size_t>& tasks, const TaskSet& set) {
  std::vector<std::string> names;
  names.reserve(tasks.size());
  for (const std::size_t task : tasks) names.push_back(dot_escaped(excerpt(set.tasks[task].name)));
  return join(names, ", ");
}

}  // namespace

std::string dot_graph(const StateGraph& graph, const TaskSet& set) {
  const bool single_digits = std::all_of(set.tasks.begin(), set.tasks.end(), [](const Task& task) {
    return task.wcet <= 9 && task.period <= 9 && task.deadline <= task.period;
  });
  const char* separator = single_digits ? "" : ":";
  std::vector<std::size_t> every_task;
  while (every_task.size() < set.tasks.size()) every_task.push_back(every_task.size());
  std::string out =
      "digraph automaton {\n  label=\"" + set.scheduler + " on " + counted(set.processors, "processor") +
      ". A state gives nat" + (single_digits ? " and " : ":") + "rct for each of " +
      name_list(every_task, set) +
      ".\\nDashed: requests. Solid: clock ticks. Grey: simulated by another state. Red octagon: failure.\";\n"
      "  fontname=Helvetica;\n  node [shape=box, style=rounded, fontname=Helvetica];\n"
      "  edge [fontname=Helvetica, fontsize=11];\n";
  for (std::size_t index = 0; index < graph.nodes.size(); ++index) {
    const StateGraph::Node& node = graph.nodes[index];
    std::vector<std::string> parts;
    for (const TaskState& task : node.tasks) {
      parts.push_back(std::to_string(task.next_arrival) + separator + std::to_string(task.remaining));
    }
    out += "  s" + std::to_string(index) + " [label=\"[" + join(parts, ",") + "]\"";
    if (index == 0) out += ", penwidth=2.5";
    if (node.simulated)
      out += node.fails ? ", style=filled, fillcolor=grey" : ", style=\"rounded,filled\", fillcolor=grey";
    if (node.fails)
      out += std::string(node.simulated ? "" : ", style=solid") + ", shape=doubleoctagon, color=red";
    out += "];\n";
  }
  for (const StateGraph::Edge& edge : graph.edges) {
    out += "  s" + std::to_string(edge.from) + " -> s" + std::to_string(edge.to);
    out += edge.requests.empty() ? " [label=\"Run\"];\n"
                                 : " [label=\"{" + name_list(edge.requests, set) + "}\", style=dashed];\n";
  }
  return out + "}\n";
}

}  // namespace schedcheck
