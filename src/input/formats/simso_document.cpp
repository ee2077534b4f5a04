// SimSo counts tasks' times in milliseconds. A task is periodic unless it says otherwise.
#include <algorithm>

#include "input/formats/documents.hpp"
#include "input/unmodelled.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Value;

// Its other schedulers partition, split or slow down tasks, or rank them in ways of their own.
struct SimsoScheduler {
  std::string_view names;
  const char* ours;
  const char* difference = nullptr;
};

constexpr std::array simso_schedulers{
    SimsoScheduler{"EDF EDF2 EDF_mono Fixed_PEDF", "edf"},
    SimsoScheduler{"RM RM_mono", "rm"},
    SimsoScheduler{"FP", "fp"},
    SimsoScheduler{"EDZL", "edzl", "never promotes a job that is released with no laxity"},
    SimsoScheduler{"LLF", "llf",
                   "compares laxities only at events and on a timer of 1ms, which takes time itself"},
};

// They are checked by themselves, or shape a simulation but not which runs are possible.
constexpr std::string_view idle_attributes =
    "id abort_on_miss ACET et_stddev base_cpi instructions mix stack task_type periodic "
    "list_activation_dates followed_by preemption_cost";

class SimsoReader {
 public:
  SimsoReader(const Element& root, const ReadOptions& options, KeyRules& rules)
      : root_(root), options_(options), rules_(rules) {}

  Document read() && {
    learn_keys(root_);
    const std::string model = root_.attribute(
        "etm", matches_any(root_.attribute("use_wcet", "yes"), "yes true") ? "wcet" : "cache");
    if (!matches_any(model, "wcet acet"))
      refuse(root_, "etm",
             "under the model " + in_quotes(model) + " a job can run past its WCET, which is not modelled");
    for (const Element& child : root_.children) {
      if (!matches_any(child.name, "sched caches processors tasks"))
        throw InputError(child.place(), "SimSo's <simulation> has no element " + in_quotes(child.name));
    }
    read_processors(only("processors"));
    read_scheduler(only("sched"));
    if (!processor_ids_.items.empty()) set("m", processor_ids_.items.size(), "processors");
    if (is_partitioned_) set("processor_names", processor_ids_, "");
    for (const Element* task : entries_of(only("tasks"), "task")) read_task(*task);
    set("unit", "ms", "");
    set("arrivals", all_periodic_ ? "periodic" : "sporadic", "task_type");
    document_.sources["offset"] = "activationDate";
    document_.origin = Origin::simso;
    return std::move(document_);
  }

 private:
  void set(const char* key, Value value, const char* source) {
    document_.settings.emplace_back(std::move(value)).key = key;
    document_.sources[key] = source;
  }

  void learn_keys(const Element& element) {
    refuse_text_in(element);
    rules_.learn(element.attributes);
    for (const Element& child : element.children) learn_keys(child);
  }

  void refuse(const Element& element, const std::string& key, const std::string& cause) const {
    if (rules_.ignores(key, Level::set)) return;
    throw refusal_unless_ignored(element.place() + ": " + in_quotes(key),
                                 cause + "; to analyse the set without, ", key);
  }

  [[nodiscard]] const Element& only(const std::string& name) const {
    const auto named = [&](const Element& child) { return child.name == name; };
    if (std::count_if(root_.children.begin(), root_.children.end(), named) != 1)
      throw InputError("SimSo's <simulation> needs one <" + name + ">");
    return *std::find_if(root_.children.begin(), root_.children.end(), named);
  }

  static std::vector<const Element*> entries_of(const Element& list, const std::string& name) {
    std::vector<const Element*> entries;
    for (const Element& child : list.children) {
      if (child.name == name) entries.push_back(&child);
      if (child.name != name && child.name != "field")
        throw InputError(child.place(), "expected <" + name + ">, not " + in_quotes(child.name));
    }
    return entries;
  }

  void refuse_overheads(const Element& element) const {
    for (const Value& attribute : element.attributes.items) {
      const Meaning meaning = read_key(attribute.key, Level::set).meaning;
      if (meaning != Meaning::overhead && meaning != Meaning::speed) continue;
      if (const auto feature = unmodelled_feature(meaning, attribute))
        refuse(element, attribute.key, std::string(*feature) + " not modelled");
    }
  }

  void read_processors(const Element& list) {
    refuse_overheads(list);
    for (const Element* processor : entries_of(list, "processor")) {
      refuse_overheads(*processor);
      processor_ids_.items.emplace_back(json::number_or_string(processor->attribute("id")));
    }
  }

  void read_scheduler(const Element& sched) {
    refuse_overheads(sched);
    const std::size_t processors = processor_ids_.items.size();
    // "simso.schedulers.EDF", or in older files the path of its source.
    const std::string path = sched.attribute("className");
    std::string name = sched.attribute("class", path.substr(0, path.rfind(".py")));
    name.erase(0, name.find_last_of("./\\") + 1);
    const auto* known = std::find_if(simso_schedulers.begin(), simso_schedulers.end(),
                                     [&](const auto& each) { return matches_any(name, each.names); });
    const bool is_modelled = known != simso_schedulers.end() && !(name.ends_with("_mono") && processors > 1);
    const std::string written = sched.attribute("class", path);
    const bool is_its_own =
        written == name ||
        matches_any(written, "simso.schedulers.* schedulers/* */schedulers/* *\\schedulers\\*");
    if (is_modelled && !is_its_own)
      document_.warnings.push_back("the scheduler in " + in_quotes(written) + " is taken for SimSo's own " +
                                   name);
    is_partitioned_ = name == "Fixed_PEDF";
    may_read_any_field_ = is_partitioned_ || (!is_modelled && !is_its_own);
    if (is_modelled) {
      set("scheduler", known->ours, "sched");
      if (known->difference != nullptr && (options_.scheduler.empty() || options_.scheduler == known->ours))
        document_.warnings.push_back("the verdict is for " + name + " as it is defined; SimSo's " +
                                     known->difference + ", so it may miss where that does not");
    } else if (options_.scheduler.empty()) {
      throw InputError(sched.place(),
                       "SimSo's scheduler " + in_quotes(name) + " is not modelled on " +
                           counted(processors, "processor") +
                           "; to check the tasks under another, pass --sched",
                       Bypass{Bypass::Kind::scheduler, "edf"});
    } else {
      document_.warnings.push_back("the verdict is for " + options_.scheduler + ", and not for SimSo's " +
                                   in_quotes(name));
    }
    if (name == "FP") set("priority_order", "high-first", "");
  }

  // SimSo releases a sporadic task at listed dates, and pays no heed to its period.
  void read_dates(const Element& task) {
    std::vector<double> dates;
    for (const std::string& date : split(task.attribute("list_activation_dates"), ',')) {
      const std::optional<double> time = parse_double(date);
      if (!time || *time < 0) continue;
      dates.push_back(*time);
      note_instant(date);
    }
    std::sort(dates.begin(), dates.end());
    constexpr double rounding = 1e-9;
    const double period = parse_double(task.attribute("period")).value_or(0);
    if (std::adjacent_find(dates.begin(), dates.end(), [&](double a, double b) {
          return b - a < period * (1 - rounding);
        }) != dates.end())
      refuse(task, "list_activation_dates",
             "two dates are less than the period apart, which no sporadic task allows");
  }

  // SimSo counts in cycles, a million to the millisecond unless the file says otherwise.
  void note_instant(const std::string& date) {
    constexpr int places_of_a_cycle = 6;
    if (const std::optional<double> time = parse_double(date); time && *time > 0 && *time < max_ticks)
      document_.instants.push_back({Notation().parse(fixed(*time, places_of_a_cycle)).value, Unit::ms});
  }

  void check_task(const Element& task) {
    const std::string type =
        task.attribute("task_type", task.attribute("periodic") == "no" ? "APeriodic" : "Periodic");
    if (type != "Periodic" && type != "Sporadic")
      refuse(task, "task_type", "a task of type " + in_quotes(type) + " has no least time between arrivals");
    if (type == "Sporadic" && options_.arrivals == "periodic" && !rules_.ignores("task_type", Level::set))
      throw InputError(task.place(), offer_to_take_for_periodic + std::string("pass --ignore task_type"),
                       Bypass{Bypass::Kind::ignore_unknown, "task_type"});
    type == "Sporadic" ? read_dates(task) : note_instant(task.attribute("activationDate"));
    all_periodic_ = all_periodic_ && type == "Periodic";
    if (!task.children.empty())
      throw InputError(task.children[0].place(), "SimSo's <task> has no elements inside it");
    if (task.attributes.find("followed_by") != nullptr)
      refuse(task, "followed_by", "a task that starts another is not modelled");
    if (!amounts_to_nothing(task.attribute("preemption_cost")))
      refuse(task, "preemption_cost", "overheads, other than as part of the wcet, are not modelled");
    if (is_partitioned_ && task.attribute("cpu").empty())
      throw InputError(task.place(),
                       R"(under Fixed_PEDF every task needs a "cpu", with the id of a processor)");
  }

  void read_task(const Element& task) {
    if (!rules_.skips(task.attribute("name"))) check_task(task);
    Record record{task.place(), "", {}};
    for (Value field : task.attributes.items) {
      if (matches_any(field.key, idle_attributes)) continue;
      if (!may_read_any_field_ && read_key(field.key, Level::task).meaning == Meaning::pinning)
        document_.passed_over.insert(field.key);
      if (field.key == "activationDate") field.key = "offset";
      record.fields.push_back(std::move(field));
    }
    document_.add_task(std::move(record));
  }

  const Element& root_;
  const ReadOptions& options_;
  KeyRules& rules_;
  Value processor_ids_ = Value::array();
  bool is_partitioned_ = false;
  bool may_read_any_field_ = false;
  bool all_periodic_ = true;
  Document document_;
};

}  // namespace

Document read_simso_document(const Element& root, const ReadOptions& options, KeyRules& rules) {
  return SimsoReader(root, options, rules).read();
}

}  // namespace schedcheck
