#include "cli/task_file.hpp"

#include "cli/files.hpp"
#include "cli/terminal.hpp"
#include "input/diagnosis.hpp"
#include "input/keys.hpp"
#include "report/charts.hpp"
#include "report/json_result.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {
namespace {

// Whether the first element is <svg>, after any declarations and comments.
bool starts_as_svg(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  for (text = trimmed(text); text.starts_with("<?") || text.starts_with("<!"); text = trimmed(text)) {
    const std::string_view closing = text.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = text.find(closing);
    if (end == std::string_view::npos) return false;
    text.remove_prefix(end + closing.size());
  }
  return text.starts_with("<svg");
}

// The content decides, not the name: "--gantt *.json" puts a task file where the picture's name should be.
void refuse_unless_picture(const std::string& path) {
  constexpr std::size_t bytes_to_inspect = 4096;
  if (named_descriptor(path) || !is_regular_file(path)) return;
  const std::string start = at_place([&] { return path; }, [&] { return read_file(path, bytes_to_inspect); });
  if (start.empty() || starts_as_svg(start)) return;
  throw InputError(
      path,
      "--gantt would replace this file, which is not an SVG picture; name another, as in --gantt miss.svg");
}

Input read_or_explain(const std::string& bytes, const std::string& name, const Arguments& arguments) {
  constexpr std::size_t screenful = 15;
  try {
    return read_task_set(bytes, arguments.read);
  } catch (const InputError& first) {
    const auto [problems, first_rows] = diagnose(bytes, arguments.read);
    InputError error(name, problems.size() > 1 ? counted(problems.size(), "problem") + ":" : first.what());
    for (std::size_t index = 0; problems.size() > 1 && index < std::min(problems.size(), screenful); ++index)
      error.further.push_back("- " + problems[index]);
    if (problems.size() > screenful)
      error.further.push_back("- and " + grouped(problems.size() - screenful) + " more");
    if (!first_rows.empty()) error.further.emplace_back("The file begins:");
    for (const std::string& row : first_rows) error.further.push_back("  " + row);
    throw std::move(error);
  }
}

void refuse_other_picture_format(const std::string& path) {
  if (!matches_any(lower_case(path),
                   "*.png *.jpg *.jpeg *.gif *.bmp *.webp *.tif *.tiff *.pdf *.eps *.ps *.svgz"))
    return;
  throw InputError(path, "--gantt writes SVG; name the file " + path.substr(0, path.rfind('.')) +
                             ".svg, and convert it with a tool such as rsvg-convert");
}

}  // namespace

Input load_task_file(const Arguments& arguments, Backstop& backstop) {
  const std::string name = display_name(arguments.files[0]);
  const std::string bytes = at_place([&] { return std::string(name); },
                                     [&] { return read_file(arguments.files[0], max_file_bytes); });
  backstop.start_clock();
  Input input = read_or_explain(bytes, name, arguments);
  const std::string prefix = name + ": ";
  for (const std::string& warning : input.warnings) tell("warning", prefix + warning);
  if (arguments.quiet) return input;
  for (const std::string& note : input.notes) tell("note", prefix + note);
  return input;
}

std::string task_file_text(const Input& input, Assign assigned, Lines lines) {
  const json::Value file = as_task_file(input, assigned);
  std::string text = lines == Lines::several ? json::write_readably(file) + '\n' : "";
  if (text.empty() || text.size() > max_file_bytes) text = json::write(file) + '\n';
  at_place([] { return "the set cannot be written as a task file that would be read back"; },
           [&] { return read_task_set(text, {.needs_processors = false}); });
  return text;
}

void check_picture_path(const std::string& path, const std::vector<std::string>& inputs) {
  refuse_other_picture_format(path);
  check_output_path(path, inputs);
  refuse_unless_picture(path);
}

void write_gantt(const std::string& path, const ShownMiss& miss) {
  refuse_unless_picture(path);  // again, since a search may take hours
  write_file(path, svg_chart(miss.timeline, "A missed deadline under " + miss.platform));
}

}  // namespace schedcheck::cli
