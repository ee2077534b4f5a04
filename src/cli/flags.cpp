#include "cli/flags.hpp"

#include <CLI/CLI.hpp>

#include "input/error.hpp"
#include "input/key_rules.hpp"
#include "model/scheduler.hpp"
#include "runtime/shortcuts.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {
namespace {

constexpr std::uint64_t any_count = std::numeric_limits<std::uint64_t>::max();

// Every value arrives as text and is converted here, since CLI11 would read 010 as 8 and wrap -1.
class Flags {
 public:
  Flags(CLI::App& app, Arguments& arguments, Choices& choices)
      : app_(app), to_(arguments), choices_(choices) {}

  void for_check() {
    files("The task file, or - for standard input", 1);
    platform(true);
    analysis();
    gantt();
    reading();
    common({"text", "json"});
  }

  void for_verify() {
    files("The task file, and then the result; one may be - for standard input", 2);
    choice("--expect", "VERDICT",
           "schedulable or unschedulable: exit 0 only if the result shows that for the file and these flags",
           {"schedulable", "unschedulable"}, [&to = to_](Text text) {
             to.expected = text == "schedulable" ? Verdict::schedulable : Verdict::unschedulable;
           });
    platform(true);
    assign("priorities or cpus: the result may replace those of the file");
    gantt();
    reading();
    split_by();
    common({"text", "json"});
  }

  void for_read() {
    files("The task file, or - for standard input", 1);
    platform(true);
    reading();
    common({"json"});
  }

  void for_graph() {
    files("The task file, or - for standard input", 1);
    platform(false);
    value("--max-states", "N", "Refuse a larger graph (default 1000, at most 20000)",
          [&to = to_](Text text) { to.max_states = parse_count(text, 1, 20'000); });
    reading();
    common({"dot", "text"});
  }

  void for_batch() {
    app_.add_option("FILE", to_.files, "JSON Lines or task files; standard input if none, or for -");
    platform(true);
    analysis();
    CLI::Option* output = path("-o,--output", "FILE", "Write to a new file", to_.output);
    app_.add_flag("--resume", to_.resume, "Continue the output file, if it exists")->needs(output);
    value("--shard", "I/N", "Take every Nth set, from number I (counting from 0)",
          [&to = to_](Text text) { to.shard = parse_shard(text); });
    reading();
    split_by();
    to_.read.is_one_of_many = true;
    to_.format = Format::json;
    common({"json", "jsonl", "csv", "junit"});
  }

  void for_generate() {
    GenerateArguments& own = to_.generate;
    choice("--protocol", "NAME", "paper or uunifast (default: uunifast if --utilisation is given)",
           {"paper", "uunifast"}, [&own](Text text) { own.protocol = text; });
    platform(false);
    value("--count", "N", "Sets to write, for each utilisation (default 100)",
          [&own](Text text) { own.count = parse_count(text, 1, 1'000'000'000); });
    value("--seed", "N", "Default 1", [&own](Text text) { own.seed = parse_count(text, 0, any_count); });
    value("--t-max", "TICKS", "The longest period (uunifast: default 1000)",
          [&own](Text text) { own.longest_period = parse_count(text, 1, max_ticks); });
    group_ = "For uunifast";
    value("--t-min", "TICKS", "The shortest period (default 10)",
          [&own](Text text) { own.shortest_period = parse_count(text, 1, max_ticks); });
    value("-n,--n,--tasks", "N", "Tasks in a set",
          [&own](Text text) { own.tasks = parse_count(text, 1, max_tasks); });
    value("-u,--utilisation,--utilization", "U", "The total, or a sweep FROM:TO:STEP",
          [&own](Text text) { own.utilisations = parse_utilisations(text); });
    choice("--deadlines", "KIND", "implicit (the default), constrained or arbitrary",
           {"implicit", "constrained", "arbitrary"}, [&own](Text text) { own.deadlines = text; });
    common({"json", "jsonl"});
  }

 private:
  using Text = const std::string&;

  CLI::Option* value(Text names, Text kind, Text help, const std::function<void(Text)>& store) {
    const std::string flag =
        names.substr(names.find("--"), names.find(',', names.find("--")) - names.find("--"));
    const auto convert = [flag, store](const CLI::results_t& texts) {
      try {
        for (Text text : texts) store(text);
      } catch (const std::exception& error) {
        throw InputError(flag, error.what());
      }
      return true;
    };
    return app_.add_option(names, convert, help)->type_name(kind)->group(group_);
  }

  void split_by() {
    value("--split", "KEY",
          "A table holds a set for each value of this column; or blank, for each block of rows",
          [&to = to_](Text text) {
            if (text.empty()) throw InputError("needs the name of a column, or blank");
            to.read.split = text;
          });
  }

  void list(Text names, Text kind, Text help, const std::function<void(Text)>& store) {
    const auto store_each = [store](Text text) {
      for (Text item : split(text, ',')) store(item);
    };
    value(names, kind, help, store_each)->take_all();
  }

  CLI::Option* path(Text names, Text kind, Text help, std::string& target) {
    return value(names, kind, help, [&target](Text text) {
      if (text.empty() || text == "-") throw InputError("needs the name of a file");
      target = text;
    });
  }

  // For a value from a fixed list, which the completion scripts then offer.
  void offer(CLI::Option* option, const std::vector<std::string>& choices) {
    choices_[option->get_lnames()[0]] = choices;
  }

  void choice(Text name, Text kind, Text help, const std::vector<std::string>& choices,
              const std::function<void(Text)>& store) {
    offer(value(name, kind, help, [choices, store](Text text) { store(one_of(text, choices)); }), choices);
  }

  // Keeps the text as the user wrote it, once `check` has accepted it.
  template <class Check>
  CLI::Option* checked(Text names, Text kind, Text help, std::string& target, Check check) {
    return value(names, kind, help, [&target, check](Text text) {
      check(text);
      target = text;
    });
  }

  void files(Text help, int count) {
    app_.add_option("FILE", to_.files, help)->expected(count)->required()->type_name("");
  }

  void gantt() { path("--gantt", "FILE.svg", "Draw the miss as a picture", to_.gantt); }

  void platform(bool allows_min) {
    std::vector<std::string> names;
    for (const Scheduler& scheduler : schedulers()) names.emplace_back(scheduler.name);
    offer(value("--sched", "NAME", scheduler_names() + " (default edf)",
                [&to = to_](Text text) { to.read.scheduler = find_scheduler(lower_case(text)).name; }),
          names);
    CLI::Option* processors =
        value("-m,--m", "N",
              allows_min ? "The number of processors, or min for the fewest that suffice"
                         : "The number of processors",
              [&to = to_, allows_min](Text text) {
                to.read.processors = allows_min && lower_case(text) == "min"
                                         ? 0
                                         : static_cast<int>(parse_count(text, 1, max_processors));
              });
    if (allows_min) offer(processors, {"min"});
  }

  void assign(Text help) {
    choice("--assign", "WHAT", help, {"priorities", "cpus"}, [&to = to_](Text text) {
      to.read.assign = to.analysis.assign = text == "cpus" ? Assign::cpus : Assign::priorities;
    });
  }

  void analysis() {
    choice("--algo", "NAME", "auto (the default), bf, acbf, forward or backward",
           {"auto", "bf", "acbf", "forward", "backward"}, [&to = to_](Text text) {
             to.analysis.algorithm = text;
             to.read.needs_fixed_priorities = to.analysis.algorithm == "backward";
           });
    app_.add_flag("--response-times", to_.analysis.response_times,
                  "Find each task's worst-case response time");
    app_.add_flag_callback(
        "--proof", [&to = to_] { to.proofs = Proofs::wanted; },
        "Add a proof for verify to a schedulable result; implies --format json");
    choice("--margin", "WHICH", "all: how far the wcets may grow together; each: how far each may alone",
           {"all", "each"},
           [&to = to_](Text text) { to.analysis.margin = text == "all" ? Margin::all : Margin::each; });
    assign("priorities or cpus: look for an order or a partition that works");
    path("--write", "FILE", "Save the set that --assign finds, as a JSON task file", to_.write)
        ->needs("--assign");
    list("--without", "LIST", "Switch off shortcuts, for research (see the manual)", [&to = to_](Text name) {
      to.analysis.without.push_back(name);
      [[maybe_unused]] const Shortcuts known(to.analysis.without);
    });
  }

  void reading() {
    group_ = "Reading";
    ReadOptions& read = to_.read;
    offer(checked("--tick", "TIME", "Jobs arrive only on multiples of this, such as 1ms; or any, for no tick",
                  read.tick,
                  [](Text text) {
                    if (!means_any_tick(text)) parse_tick(text);
                  }),
          {"any"});
    choice("--arrivals", "KIND", "sporadic (the default), or periodic from each task's offset",
           {"sporadic", "periodic"}, [&read](Text text) { read.arrivals = text; });
    choice("--ties", "RULE", "file: ties go to the earlier task (the default); any: either may win",
           {"file", "any"}, [&read](Text text) { read.ties = text; });
    offer(checked("--unit", "UNIT", "ns, us, ms or s, for bare times; it overrides the file's time_unit",
                  read.unit, parse_known_unit),
          {"ns", "us", "ms", "s"});
    offer(checked("--priority-order", "WAY", "low-first or high-first: which priority number runs first",
                  read.priority_order, parse_priority_order),
          {"low-first", "high-first"});
    value("--columns", "LIST", "Name a table's columns in order: wcet,deadline,period",
          [&read](Text text) { read.columns = parse_columns(text); });
    offer(checked("--decimal", "MARK", "point or comma: settles numbers such as 1,500", read.decimal,
                  parse_decimal_mark),
          {"point", "comma"});
    list("--ignore", "KEY", "Pass over this key or column; may be repeated",
         [&read](Text key) { read.ignore.push_back(key); });
    value("--map", "KEY=MEANING", "Read this key or column as that, such as Pri=priority; may be repeated",
          [&read](Text text) {
            parse_mapping(text);
            read.map.push_back(text);
          })
        ->take_all();
    value("--skip", "NAME", "Leave out the task of this name; may be repeated", [&read](Text name) {
      read.skip.push_back(name);
    })->take_all();
    app_.add_flag("--strict", read.strict, "Refuse a key that is neither read nor ignored")->group(group_);
  }

  void common(const std::vector<std::string>& formats) {
    group_ = "Limits and output";
    Options& limits = to_.analysis;
    const bool batch = to_.command == Command::batch;
    value("--time-limit", "TIME",
          std::string(batch ? "For each set" : "Stop after this long") + ": seconds, or such as 500ms or 2m",
          [&limits](Text text) { limits.time_limit_seconds = parse_seconds(text); });
    value("--memory-limit", "SIZE",
          "In all: bytes, or such as 512M or 4G (default: half of what is available)",
          [&to = to_](Text text) {
            constexpr std::uint64_t mebibyte = 1 << 20;
            to.analysis.memory_limit_bytes = parse_size(text);
            if (is_digit(text.back()) && *to.analysis.memory_limit_bytes < mebibyte)
              to.warnings.push_back("--memory-limit " + text + " is " + text +
                                    " bytes; for mebibytes write " + text + "M");
          });
    value("--threads", "N", "Default: the cores available",
          [&limits](Text text) { limits.threads = parse_count(text, 1, 1024); });
    choice("--format", "NAME", join(formats, ", "), formats, [&to = to_](Text name) {
      to.format = name == "csv"              ? Format::csv
                  : name == "junit"          ? Format::junit
                  : name.starts_with("json") ? Format::json
                                             : Format::text;
    });
    app_.add_flag("-q,--quiet", to_.quiet, "No progress, notes or summary, and only the verdict as text")
        ->group(group_);
  }

  CLI::App& app_;
  Arguments& to_;
  Choices& choices_;
  std::string group_ = app_.option_defaults()->get_group();
};

}  // namespace

Choices declare_flags(CLI::App& app, Arguments& arguments) {
  constexpr std::array by_command{&Flags::for_check,    &Flags::for_verify, &Flags::for_graph,
                                  &Flags::for_generate, &Flags::for_batch,  &Flags::for_read};
  Choices choices;
  Flags flags(app, arguments, choices);
  (flags.*by_command.at(static_cast<std::size_t>(arguments.command)))();
  return choices;
}

}  // namespace schedcheck::cli
