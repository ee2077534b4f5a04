#include "input/meaning/interpreter.hpp"

#include <algorithm>

#include "input/linux_limits.hpp"
#include "input/meaning/as_read.hpp"
#include "input/meaning/inexact_times.hpp"
#include "input/meaning/pinning.hpp"
#include "input/meaning/priorities.hpp"
#include "input/meaning/records.hpp"
#include "input/meaning/suspect_keys.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;

class Interpreter {
 public:
  Interpreter(const Document& document, const ReadOptions& options, FieldSorter& sorter)
      : document_(document),
        options_(options),
        sorter_(sorter),
        settings_(sorter.sort(document.settings, Level::set), options),
        arrivals_(settings_.arrivals()),
        times_(document, options, sorter, settings_.unit(), arrivals_),
        pinning_(options, document.origin, settings_.processor_names()) {}

  Input run() && {
    if (document_.tasks.empty()) {
      throw InputError(document_.left_out.empty()
                           ? R"(no tasks; expected for example {"tasks": [{"wcet": 1, "period": 4}]})"
                           : "no tasks: all are left out");
    }
    input_.notes = document_.notes;
    input_.warnings = document_.warnings;
    input_.left_out = document_.left_out;
    input_.origin = document_.origin;
    if (!input_.left_out.empty())
      input_.warnings.insert(input_.warnings.begin(),
                             "left out of the verdict: " + describe(input_.left_out));
    read_tasks();
    Placement placement = pinning_.place(settings_.processors());
    for (std::size_t task = 0; task < placement.cpus.size(); ++task)
      tasks_[task].cpus = std::move(placement.cpus[task]);
    if (!placement.warning.empty()) {
      input_.warnings.push_back(placement.warning);
      input_.caveats.push_back(in_quotes(pinning_.key()) + " is taken for each task's processor");
    }
    if (placement.drops_pins)
      input_.caveats.emplace_back("m takes the place of the processors that the tasks name");
    if (!placement.note.empty()) input_.notes.push_back(placement.note);
    const std::string scheduler =
        settings_.scheduler().value_or(document_.origin == Origin::linux_threads ? "fp" : "edf");
    TaskSet shape{.tasks = {},
                  .processors = placement.processors,
                  .scheduler = scheduler,
                  .arrivals = arrivals_,
                  .ties = ties(scheduler),
                  .any_tick = settings_.any_tick()};
    const Priorities priorities(tasks_, task_fields_, settings_.fields(), options_);
    rank_tasks(priorities, shape);
    count_times(shape, placement.names);
    add_linux_remarks(input_);
    copy_id_and_meta();
    if (input_.has_unused_offsets) {
      input_.notes.emplace_back(
          R"(offsets are not used: sporadic arrivals cover every offset, so "schedulable" holds with them, )"
          "but a miss may need other arrival times; --arrivals periodic uses them");
    }
    report_unread_keys();
    if (options_.keep != Keep::nothing)
      add_as_read({document_, options_.keep, sorter_, settings_, times_, tasks_, task_fields_, priorities},
                  input_);
    return std::move(input_);
  }

 private:
  void read_task(const Record& record) {
    std::vector<InputError> causes;
    try {
      const Fields fields = sorter_.sort(record.fields, Level::task);
      tasks_.push_back(times_.read(fields, record, causes));
      pinning_.add(record.place, record.name, fields);
      for (const Field& offset : fields.with(Meaning::offset))
        input_.has_unused_offsets |=
            arrivals_ == ArrivalModel::sporadic && !amounts_to_nothing(*offset.value);
      if (arrivals_ == ArrivalModel::periodic) refuse_sporadic_task(record);
      task_fields_.push_back(fields);
    } catch (const InputError& error) {
      if (error.bypass) throw InputError(record.place, error.what(), error.bypass);
      causes.push_back(error);
    }
    for (const InputError& cause : causes) {
      if (causes_told_.insert(cause.what()).second)
        faults_.push_back(join({record.place, cause.what()}, ": "));
      needs_first_rows_ = needs_first_rows_ || cause.needs_first_rows;
    }
  }

  // Taking it for periodic would hide the runs in which it comes late.
  void refuse_sporadic_task(const Record& record) {
    constexpr std::string_view words = "*sporadic* aperiodic* event eventtriggered eventdriven";
    for (const json::Value& field : record.fields) {
      const Key& key = sorter_.key_of(field.key, Level::task);
      if (key.meaning == Meaning::period && matches_any(key.word, "min* mit") &&
          causes_told_.insert(key.word).second)
        input_.warnings.push_back(in_quotes(field.key) +
                                  " is taken as the exact period, since arrivals are periodic");
      if (key.meaning != Meaning::unknown || key.is_ignored || field.is(Kind::null)) continue;
      const bool by_key = mentions(field.key, "*sporadic* aperiodic*")
                              ? !amounts_to_nothing(field)
                              : matches_any(key.word, "periodic isperiodic") && amounts_to_nothing(field);
      if (!by_key && !matches_any(join(words_of(field.text), ""), words)) continue;
      throw refusal_unless_ignored(in_quotes(field.key), offer_to_take_for_periodic, field.key);
    }
  }

  // Faults that only the user can mend are gathered, so that one refusal can list them all.
  void read_tasks() {
    for (const Record& record : document_.tasks) read_task(record);
    if (faults_.empty()) return;
    InputError error(faults_[0]);
    error.further.assign(faults_.begin() + 1, faults_.end());
    error.needs_first_rows = needs_first_rows_;
    if (options_.needs_processors && !settings_.processors() && !pinning_.pins_any())
      error.further.emplace_back(no_processor_count);
    throw std::move(error);
  }

  // A kernel does not break ties by the order of a file.
  TieBreak ties(const std::string& scheduler) {
    if (const std::optional<TieBreak> stated = settings_.ties()) return *stated;
    if (!is_linux(document_.origin)) return TieBreak::file;
    if (!options_.needs_fixed_priorities || scheduler == "edf") return TieBreak::any;
    input_.warnings.emplace_back(
        "this --algo orders equal priorities by the order of the file, which Linux does not; leave it out to "
        "cover every order");
    return TieBreak::file;
  }

  void rank_tasks(const Priorities& priorities, TaskSet& shape) {
    refuse_suspect_keys(shape, priorities.are_given());
    priorities.refuse_idle_direction();
    if (!priorities.are_given() || (options_.assign == Assign::priorities && !priorities.stated_direction()))
      return;
    input_.has_unused_priorities = !uses_priorities(shape.scheduler);
    if (input_.has_unused_priorities) {
      input_.notes.push_back("priorities are not used under " + shape.scheduler + "; --sched fp uses them");
    } else {
      shape.priorities = priorities.levels();
    }
  }

  void refuse_suspect_keys(const TaskSet& shape, bool has_priorities) {
    if (sorter_.unread_keys().empty()) return;
    SuspectKeys suspects(shape, has_priorities, options_, times_.notation());
    suspects.add(settings_.fields(), nullptr);
    for (std::size_t task = 0; task < tasks_.size(); ++task) suspects.add(task_fields_[task], &tasks_[task]);
    suspects.check();
  }

  void count_times(const TaskSet& shape, const std::vector<std::string>& processor_names) {
    const auto count = [&](const std::vector<TimedTask>& tasks, const TaskSet& ranked) {
      Question question = count_in_ticks(tasks, ranked, settings_.tick(), document_.instants);
      question.processor_names = processor_names;
      return question;
    };
    input_.rounded_times = describe_rounded_stand_ins(tasks_);
    input_.has_stand_ins = !input_.rounded_times.empty();
    if (!input_.has_stand_ins) {
      input_.question = count(tasks_, shape);
    } else {
      count_rounded_times(shape, count);
    }
    const std::optional<Unrounded>& real = input_.question.unrounded;
    if (real && real->to_fit) {
      if (input_.precise) input_.take_precise_set();
      input_.notes.push_back("the times have more digits than fit, so they were rounded to a tick of " +
                             input_.question.scale.label);
    }
    if (auto warning = rounding_warning(input_.question)) input_.warnings.push_back(std::move(*warning));
  }

  template <class Count>
  void count_rounded_times(const TaskSet& shape, const Count& count) {
    for (std::string& note : notes_on_stand_ins(tasks_)) input_.notes.push_back(std::move(note));
    if (options_.stand_ins == StandIns::rounded) {
      input_.question = count(tasks_, shape);
      return;
    }
    std::vector<TimedTask> tasks = tasks_;
    TaskSet ranked = shape;
    input_.coverage = cover_precise_times(tasks, settings_.tick(), ranked);
    std::vector<TimedTask> precise = tasks_;
    for (TimedTask& task : precise) {
      for (TimeValue* time : {&task.wcet, &task.deadline, &task.period}) time->make_precise();
    }
    try {
      input_.precise = count(precise, shape);
    } catch (const InputError&) {
      input_.precise.reset();  // the verdict line then says that a miss is for the rounded times
    }
    if (input_.precise && options_.stand_ins == StandIns::precise) return input_.take_precise_set();
    try {
      input_.question = count(tasks, ranked);
    } catch (const InputError&) {
      if (!input_.precise) throw;
      input_.take_precise_set();
    }
  }

  void copy_id_and_meta() {
    for (const Meaning meaning : {Meaning::id, Meaning::meta}) {
      settings_.fields().agreed(meaning, [](const Field& field) { return write(*field.value); });
      const std::vector<Field> found = settings_.fields().with(meaning);
      if (!found.empty()) input_.copied.emplace_back(*found[0].value).key = name_of(meaning);
    }
  }

  void report_unread_keys() {
    constexpr std::size_t most_named = 20;
    const std::optional<std::string> key = key_of_several_sets(document_, sorter_);
    if (key || document_.has_blocks) {
      input_.warnings.push_back(
          "this looks like several sets, " +
          (key ? "one for each " + in_quotes(*key) : "with empty rows between them") +
          ", but is read as one; to check each by itself, use schedcheck batch --split " +
          (key ? as_shell_word(*key) : std::string(split_at_blank_rows)));
    }
    input_.unread = sorter_.unread_keys();
    if (input_.unread.empty()) return;
    const std::string keys = listed(all_in_quotes(input_.unread), most_named);
    if (options_.strict)
      throw InputError("--strict",
                       "neither read nor ignored: " + keys +
                           "; say what each means with --map, or that it does not matter with --ignore");
    input_.warnings.push_back(
        (input_.unread.size() == 1 ? "unknown key ignored: " : "unknown keys ignored: ") + keys);
  }

  const Document& document_;
  const ReadOptions& options_;
  FieldSorter& sorter_;
  Settings settings_;
  ArrivalModel arrivals_;
  TaskTimes times_;
  Pinning pinning_;
  std::vector<std::string> faults_;
  bool needs_first_rows_ = false;
  std::set<std::string> causes_told_;
  std::vector<TimedTask> tasks_;
  std::vector<Fields> task_fields_;
  Input input_;
};

}  // namespace

Input interpret(Document document, const ReadOptions& options, const KeyRules& rules) {
  FieldSorter sorter(rules);
  select_tasks(document, rules, sorter);
  for (std::string& idle : idle_flags(document, options, rules)) {
    if (!options.is_one_of_many) throw with_first_rows(InputError(idle));
    document.warnings.push_back(std::move(idle));
  }
  judge_columns(document, sorter);
  return Interpreter(document, options, sorter).run();
}

}  // namespace schedcheck
