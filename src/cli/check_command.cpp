#include <unistd.h>

#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "cli/task_file.hpp"
#include "cli/terminal.hpp"
#include "input/error.hpp"
#include "report/as_answered.hpp"
#include "report/json_result.hpp"
#include "report/text_result.hpp"
#include "runtime/machine.hpp"

namespace schedcheck::cli {
namespace {

// As text, the verdict line is written as soon as it is known.
Findings analyse_with_progress(Input& input, const Arguments& arguments) {
  ProgressLine progress(arguments.quiet);
  const auto on_progress = [&](const Statistics& so_far, const Status& status) {
    progress.advise(so_far.seconds,
                    waiting_advice(status, arguments.analysis.time_limit_seconds.has_value()));
    progress.show(so_far.seconds, progress_text(so_far, status, input.question.set.processors == 0));
  };
  bool is_announced = false;
  const auto on_verdict = [&](const Findings& findings) {
    const Backstop::Pause pause;
    if (arguments.format != Format::text) return;
    progress.clear();
    write_standard_output(verdict_line(as_answered(input, findings), findings, style_for(STDOUT_FILENO)));
    is_announced = true;
  };
  Findings findings = answer_input(input, arguments.analysis, {on_progress, on_verdict}, arguments.proofs);
  if (!is_announced) on_verdict(findings);
  findings.result.statistics.peak_memory_bytes = peak_resident_bytes();
  return findings;
}

std::string report(const Input& input, const Findings& findings, const Arguments& arguments) {
  if (arguments.format == Format::json) {
    json::Value result = json::Value::object().add("schema", result_schema);
    add_result(result, input, arguments.read, findings);
    return json::write_readably(result) + '\n';
  }
  return arguments.quiet ? "" : text_details(input, arguments.analysis, findings, style_for(STDOUT_FILENO));
}

}  // namespace

ExitStatus run_check(const Arguments& arguments) {
  if (!arguments.gantt.empty()) check_picture_path(arguments.gantt, arguments.files);
  if (!arguments.write.empty()) check_output_path(arguments.write, arguments.files);
  if (!arguments.write.empty() && arguments.write == arguments.gantt)
    throw InputError("--write and --gantt name the same file");
  Backstop backstop(arguments.analysis);
  Input given = load_task_file(arguments, backstop);
  Findings findings = analyse_with_progress(given, arguments);
  const Input input = as_answered(given, findings);
  for (std::size_t index = given.warnings.size(); index < input.warnings.size(); ++index)
    tell("warning", display_name(arguments.files[0]) + ": " + input.warnings[index]);
  std::string text;
  if (const std::optional<std::string> reason =
          reason_if_stopped([&] { text = report(input, findings, arguments); })) {
    if (arguments.format == Format::text) {
      tell("warning", "the details are left out: " + *reason);
    } else {
      findings = nothing_found(given.question, *reason + " while the result was being written");
      text = report(given, findings, arguments);
    }
  }
  write_standard_output(text);
  if (!arguments.write.empty()) {
    if (findings.has_working_assignment()) {
      write_file(arguments.write, task_file_text(input, arguments.analysis.assign, Lines::several));
    } else {
      tell("warning", "nothing was found that works, so " + arguments.write + " was not written");
    }
  }
  if (!arguments.gantt.empty()) {
    const std::optional<std::string> reason = reason_if_stopped([&] {
      if (const std::optional<ShownMiss> miss = miss_to_show(input.question, findings)) {
        write_gantt(arguments.gantt, *miss);
      } else if (!arguments.quiet) {
        tell("note", "there is no miss to draw, so " + arguments.gantt + " was not written");
      }
    });
    if (reason) tell("warning", arguments.gantt + " was not written: " + *reason);
  }
  if (findings.result.verdict == Verdict::unknown) return exit_unknown;
  return findings.result.verdict == Verdict::schedulable ? exit_yes : exit_no;
}

}  // namespace schedcheck::cli
