#include "cli/task_file.hpp"

#include "cli/files.hpp"
#include "cli/terminal.hpp"
#include "input/error.hpp"
#include "report/svg_chart.hpp"

namespace schedcheck::cli {

Input load_task_file(const Arguments& arguments) {
  const std::string name = display_name(arguments.files[0]);
  Input input =
      at_place([&] { return std::string(name); },
               [&] { return read_task_set(read_file(arguments.files[0], max_file_bytes), arguments.read); });
  const std::string prefix = name + ": ";
  for (const std::string& warning : input.warnings) tell("warning", prefix + warning);
  if (arguments.quiet) return input;
  for (const std::string& note : input.notes) tell("note", prefix + note);
  return input;
}

void write_gantt(const std::string& path, const ShownMiss& miss, const std::string& scheduler) {
  write_file(path, svg_chart(miss.timeline,
                             "A missed deadline under " + describe_platform(scheduler, miss.processors)));
}

}  // namespace schedcheck::cli
