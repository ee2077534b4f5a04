#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <utility>

#include "cli/files.hpp"
#include "cli/flags.hpp"
#include "input/error.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {
namespace {

struct CommandInfo {
  Command command;
  std::string_view name;
  const char* purpose;
  const char* footer;
};

constexpr std::array commands{
    CommandInfo{Command::check, "check", "Can these tasks ever miss a deadline on m identical processors?",
                "Other commands, each with its own --help:\n"
                "  schedcheck read FILE            show what is read from a task file\n"
                "  schedcheck batch FILE...        check many sets, one line of output each\n"
                "  schedcheck generate             write random sets as JSON Lines\n"
                "  schedcheck verify FILE RESULT   check the witness or proof in a saved result\n"
                "  schedcheck graph FILE           write the automaton as Graphviz DOT\n\n"
                "Exit status: 0 schedulable, 1 unschedulable, 2 bad input or usage, 3 unknown."},
    CommandInfo{
        Command::verify, "verify",
        "Check the witness or the proof in a saved JSON result against a task file.",
        "Exit status: 0 it shows the verdict, 1 it does not, 2 bad input or nothing to check, 3 stopped.\n"
        "A miss is a verdict too, so a gate needs --expect: then 0 only for that verdict, and otherwise 1."},
    CommandInfo{Command::read, "read",
                "Print the set as a JSON task file, and list what each key was read as.",
                "Example: schedcheck read tasks.csv --map Pri=priority --priority-order high-first"},
    CommandInfo{Command::graph, "graph", "Write the automaton of a small set as Graphviz DOT.",
                "Example: schedcheck graph tasks.json | dot -Tsvg > automaton.svg"},
    CommandInfo{Command::generate, "generate", "Write random task sets as JSON Lines.",
                "Example: schedcheck generate --protocol paper --t-max 6 --m 2 --count 5000 --seed 1"},
    CommandInfo{
        Command::batch, "batch", "Check many sets, and write one result each, in input order.",
        "Exit status: 2 if there is no set or any is bad, else 1 if any is unschedulable, else 3 if any is "
        "unknown, else 0."},
};

const CommandInfo* command_named(std::string_view word) {
  const auto* found = std::find_if(commands.begin(), commands.end(),
                                   [&](const CommandInfo& each) { return word == each.name; });
  return found == commands.end() ? nullptr : found;
}

void refuse_mistyped_command(const std::string& word) {
  if (word.starts_with('-') || word.find_first_of("./") != std::string::npos || path_exists(word)) return;
  std::vector<std::string> names{"help"};
  for (const CommandInfo& each : commands) names.emplace_back(each.name);
  if (const std::optional<std::string> meant = nearest_word(word, names))
    throw InputError(in_quotes(word) + " is neither a command nor a file; did you mean " + *meant + "?");
}

std::vector<std::string> long_flags(const CLI::App& app) {
  std::vector<std::string> flags;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
  }
  return flags;
}

// For the completion scripts: a line for each flag, with the values that it takes.
std::string flag_list(const CLI::App& app, const Choices& choices) {
  std::string lines;
  for (const std::string& flag : long_flags(app)) {
    const auto values = choices.find(flag.substr(2));
    lines += flag + (values == choices.end() ? "" : " " + join(values->second, " ")) + '\n';
  }
  return lines;
}

std::optional<std::string_view> command_with(const std::string& flag) {
  for (const CommandInfo& each : commands) {
    CLI::App app;
    Arguments unused;
    unused.command = each.command;
    declare_flags(app, unused);
    if (app.get_option_no_throw(flag) != nullptr) return each.name;
  }
  return std::nullopt;
}

// CLI11 takes the value of an unknown flag for a file, and then complains of that.
std::optional<std::string> find_wrong_word(const CLI::App& app, const std::vector<std::string>& words,
                                           Command command) {
  std::vector<std::string> files;
  for (std::size_t index = 0; index < words.size() && words[index] != "--"; ++index) {
    const std::string& word = words[index];
    if (word.size() < 2 || word[0] != '-') {
      files.push_back(word);
      continue;
    }
    const std::string flag = word.substr(0, word[1] == '-' ? word.find('=') : 2);
    if (const CLI::Option* option = app.get_option_no_throw(flag)) {
      index += option->get_expected_min() > 0 && flag == word ? 1 : 0;
      continue;
    }
    if (const std::optional<std::string_view> owner = command_with(flag))
      return flag + " belongs to schedcheck " + std::string(*owner);
    const std::string written = word.substr(0, word.find('='));
    const std::optional<std::string> meant = nearest_flag(written, long_flags(app));
    return "unknown flag " + excerpt(written) + (meant ? "; did you mean " + *meant + "?" : "");
  }
  if (files.size() < 2 || command == Command::batch || command == Command::verify ||
      command == Command::generate)
    return std::nullopt;
  if (command_named(files[0]) != nullptr) return "the command, " + files[0] + ", must be the first word";
  return "one FILE is expected, but " + in_quotes(files[1]) + " follows " + in_quotes(files[0]) +
         "; for many files, use schedcheck batch";
}

}  // namespace

Arguments parse_arguments(std::vector<std::string> words) {
  Arguments arguments;
  if (!words.empty() && words[0] == "help" && !path_exists("help")) {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  // CLI11 has no default subcommand, so the first word is looked at here.
  const CommandInfo* named = words.empty() ? nullptr : command_named(words[0]);
  if (named == nullptr && !words.empty()) refuse_mistyped_command(words[0]);
  const CommandInfo& info = named != nullptr ? *named : commands[0];
  if (named != nullptr) words.erase(words.begin());
  const std::string program = named != nullptr ? "schedcheck " + std::string(info.name) : "schedcheck";
  arguments.command = info.command;
  CLI::App app(info.purpose, program);
  app.footer(info.footer);
  app.set_version_flag("--version", "schedcheck " SCHEDCHECK_VERSION);
  const Choices choices = declare_flags(app, arguments);
  if (words == std::vector<std::string>{"--list-flags"}) {
    arguments.message = flag_list(app, choices);
    return arguments;
  }
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
    if (!arguments.write.empty()) arguments.read.keep = Keep::everything;
    if (arguments.proofs == Proofs::wanted && std::exchange(arguments.format, Format::json) != Format::json &&
        app.count("--format") > 0)
      throw InputError("--proof needs --format json, since no other format can hold a proof");
  } catch (const CLI::CallForHelp&) {
    arguments.message = app.help();
  } catch (const CLI::CallForVersion& version) {
    arguments.message = std::string(version.what()) + '\n';
  } catch (const CLI::ParseError& error) {
    const std::string cause = find_wrong_word(app, words, info.command).value_or(error.what());
    throw InputError(cause.ends_with('?') ? cause : cause + "; see " + program + " --help");
  }
  return arguments;
}

}  // namespace schedcheck::cli
