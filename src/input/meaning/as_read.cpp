#include "input/meaning/as_read.hpp"

#include "input/resemblance.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;

// A table's cells are all text.
Value as_typed(Value value) {
  if (value.is(Kind::string)) value.kind = json::number_or_string(value.text).kind;
  return value;
}

class TaskFile {
 public:
  TaskFile(const Reading& reading, const Input& input)
      : reading_(reading),
        input_(input),
        question_(input.question),
        unit_(parse_unit(question_.scale.unit)) {}

  [[nodiscard]] Value write() const {
    const TaskSet& set = question_.set;
    Value file = Value::object();
    file.items = input_.copied;
    file.add("scheduler", set.scheduler);
    if (const std::optional<PriorityOrder> direction = reading_.priorities.stated_direction())
      file.add("priority_order", direction == PriorityOrder::low_first ? "low-first" : "high-first");
    if (unit_) file.add("time_unit", question_.scale.unit);
    if (has_tick()) file.add("tick", set.any_tick ? "any" : question_.scale.label);
    if (set.arrivals == ArrivalModel::periodic) file.add("arrivals", "periodic");
    if (set.ties == TieBreak::any) file.add("ties", "any");
    add_the_rest(reading_.document.settings, Level::set, file);
    Value tasks = Value::array();
    for (std::size_t index = 0; index < set.tasks.size(); ++index) tasks.items.push_back(task(index));
    file.add("tasks", std::move(tasks));
    if (!input_.left_out.empty()) file.add("left_out", left_out());
    return file;
  }

 private:
  // A tick that the reader chose for want of digits must be chosen again.
  [[nodiscard]] bool has_tick() const {
    if (question_.set.any_tick || reading_.settings.tick()) return true;
    const bool is_chosen = question_.unrounded || input_.has_stand_ins;
    return !is_chosen && (reading_.keep == Keep::everything || !reading_.document.instants.empty());
  }

  // In the set's unit, unless the digits that count would then be others.
  [[nodiscard]] Value time(const Quantity& quantity, bool keeps_its_unit = false) const {
    const bool is_converted = quantity.unit && unit_ && !keeps_its_unit && quantity.value.digits < max_ticks;
    if (quantity.unit != unit_ && !is_converted) return quantity.text();
    return {Kind::number,
            to_text(quantity.value.digits, quantity.magnitude() - static_cast<int>(unit_.value_or(Unit::s)))};
  }

  static bool needs_its_stand_in(const TimeValue& value) {
    return value.is_rounded() || value.quantity.value.divisor != 1 ||
           (value.stand_in && value.quantity.value.digits > max_ticks);
  }

  void add_time(Value& task, const char* key, const char* key_of_stand_in, const TimeValue& value,
                bool keeps_its_unit) const {
    needs_its_stand_in(value) ? task.add(key_of_stand_in, {Kind::number, to_text(value.stand_in->source)})
                              : task.add(key, time(value.quantity, keeps_its_unit));
  }

  [[nodiscard]] Value task(std::size_t index) const {
    const TimedTask& own = reading_.tasks[index];
    const Fields& fields = reading_.task_fields[index];
    Value task = Value::object().add("name", own.name);
    add_time(task, "wcet", "utilisation", own.wcet, needs_its_stand_in(own.period));
    if (!needs_its_stand_in(own.deadline)) task.add("deadline", time(own.deadline.quantity));
    add_time(task, "period", "rate_hz", own.period, false);
    for (const auto& [field, value] : own.optional_times)
      task.add(std::string(field->key), time(value.quantity));
    const std::vector<Field> offsets = fields.with(Meaning::offset);
    if (task.find("offset") == nullptr && !offsets.empty()) {
      if (const std::optional<Quantity> unused = reading_.times.unused_offset(fields)) {
        task.add("offset", time(*unused));
      } else if (!amounts_to_nothing(*offsets[0].value)) {
        task.add("offset", as_typed(*offsets[0].value));
      }
    }
    for (const Meaning meaning : {Meaning::priority, Meaning::pinning}) {
      const std::vector<Field> given = fields.with(meaning);
      if (!given.empty()) task.add(std::string(key_for(meaning)), as_typed(*given[0].value));
    }
    add_the_rest(reading_.document.tasks[index].fields, Level::task, task);
    return task;
  }

  // Keys that were not read stay as they are, unless they would then be read, or refused for their looks.
  void add_the_rest(const std::vector<Value>& members, Level level, Value& object) const {
    Value unread = Value::object();
    Value ignored = Value::object();
    bool all_are_plain = true;
    for (const Value& member : members) {
      const Key& key = reading_.sorter.key_of(member.key, level);
      const auto is_second_name = [&] {
        return key.meaning == Meaning::name && member.text != object.find("name")->text;
      };
      if (member.is(Kind::null)) continue;
      if (key.is_ignored || (is_second_name() && (key.is_mapped || key.word.ends_with("name")))) {
        ignored.items.push_back(as_typed(member));
      } else if (key.meaning == Meaning::kept_unread) {
        all_are_plain = false;
        unread.items.insert(unread.items.end(), member.items.begin(), member.items.end());
      } else if (member.key == "ignored_keys") {
        ignored.items.insert(ignored.items.end(), member.items.begin(), member.items.end());
      } else if (key.meaning == Meaning::remark || is_second_name()) {
        (key.is_mapped ? ignored : object).items.push_back(as_typed(member));
      } else if (key.meaning == Meaning::unknown && reading_.sorter.is_unread(member.key)) {
        all_are_plain = all_are_plain && !key.is_cleared && member.items.empty() &&
                        resemblance_of(member.key, level) == Resemblance::none &&
                        resemblance_of_text(member.text) == Resemblance::none && !key.is_known();
        unread.items.push_back(as_typed(member));
      }
    }
    if (all_are_plain) object.items.insert(object.items.end(), unread.items.begin(), unread.items.end());
    if (!all_are_plain) object.add("unread", std::move(unread));
    if (!ignored.items.empty() && reading_.keep == Keep::everything)
      object.add("ignored_keys", std::move(ignored));
  }

  [[nodiscard]] Value left_out() const {
    Value list = Value::array();
    for (const auto& [name, reason, fields] : input_.left_out) {
      Value& entry = list.items.emplace_back(Value::object().add("name", name).add("reason", reason));
      Value was = Value::object();
      std::set<std::string_view> keys;  // rt-app lets events repeat
      for (const Value& field : fields) {
        if (keys.insert(field.key).second) was.items.push_back(as_typed(field));
      }
      if (!fields.empty() && reading_.keep == Keep::everything) entry.add("was", std::move(was));
    }
    return list;
  }

  const Reading& reading_;
  const Input& input_;
  const Question& question_;
  std::optional<Unit> unit_;
};

std::string read_as(const Key& key, bool is_unread, const Input& input) {
  if (key.is_ignored) return "ignored";
  if (is_unread || key.meaning == Meaning::kept_unread) return "not read";
  if (key.stands_in_for != Meaning::unknown)
    return key.stands_in_for == Meaning::period ? "rate, which gives the period"
                                                : "utilisation, which gives the wcet";
  if (key.meaning == Meaning::unknown) return "empty";
  const std::string meaning = std::string(key_for(key.meaning)) +
                              (key.unit && counts_time(key.meaning) ? " in " + name_of(*key.unit) : "");
  if (key.meaning == Meaning::priority && input.has_unused_priorities)
    return meaning + ", which " + input.question.set.scheduler + " does not use";
  if (key.meaning == Meaning::offset && input.question.set.arrivals == ArrivalModel::sporadic)
    return meaning + ", which sporadic arrivals do not use";
  return unmodelled_feature(key.meaning, 2) ? meaning + ", with values that change nothing" : meaning;
}

std::vector<KeyUse> uses_of_keys(const Reading& reading, const Input& input) {
  const Document& document = reading.document;
  std::vector<KeyUse> uses;
  std::set<std::pair<Level, std::string>> seen;
  const auto add = [&](const std::string& key, Level level) {
    const auto source = document.sources.find(key);
    const std::string& written = source == document.sources.end() ? key : source->second;
    if (written.empty() || !seen.emplace(level, key).second) return;
    const Key& read = reading.sorter.key_of(key, level);
    uses.push_back(
        {written, read_as(read, read.meaning == Meaning::unknown && reading.sorter.is_unread(key), input)});
  };
  for (const Value& setting : document.settings) add(setting.key, Level::set);
  if (!document.list_key.empty()) uses.push_back({document.list_key, "tasks"});
  for (const std::string& heading : document.headings) add(heading, Level::task);
  for (const Record& task : document.tasks) {
    for (const Value& field : task.fields) add(field.key, Level::task);
  }
  return uses;
}

}  // namespace

void add_as_read(const Reading& reading, Input& input) {
  input.task_file = TaskFile(reading, input).write();
  input.keys = uses_of_keys(reading, input);
}

}  // namespace schedcheck
