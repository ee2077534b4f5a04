#include "input/meaning/task_times.hpp"

#include <algorithm>

#include "input/meaning/inexact_times.hpp"
#include "input/meaning/settings.hpp"
#include "text/strings.hpp"

namespace schedcheck {

using json::Kind;

TaskTimes::TaskTimes(const Document& document, const ReadOptions& options, FieldSorter& sorter,
                     std::optional<Unit> unit, ArrivalModel arrivals)
    : document_(document), notation_(document.point_is_usual), unit_(unit), arrivals_(arrivals) {
  for (const Record& record : document.tasks) {
    for (const json::Value& field : record.fields) {
      const Key& key = sorter.key_of(field.key, Level::task);
      if (key.is_ignored || field.is(Kind::null)) continue;
      some_task_has_wcet_ = some_task_has_wcet_ || key.gives(Meaning::wcet);
      some_task_has_period_ = some_task_has_period_ || key.gives(Meaning::period);
      if (field.is(Kind::string) &&
          (is_time(key.meaning) || (may_be_zero(key.meaning) && !amounts_to_nothing(field))))
        notation_.learn_from(field.text);
    }
  }
  if (!options.decimal.empty()) notation_ = Notation::with_decimal_mark(parse_decimal_mark(options.decimal));
}

bool TaskTimes::may_be_zero(Meaning meaning) const {
  const TaskField* field = field_of(meaning);
  return field != nullptr && field->is_optional() && field->counts_under(arrivals_);
}

Quantity TaskTimes::time_of(const Field& field, std::optional<Unit> default_unit) const {
  if (!field.key->foreign_unit.empty()) {
    throw InputError(in_quotes(field.key->foreign_unit) +
                     " is not a known unit (ns, us, ms, s or ticks), or is a second one");
  }
  Quantity time = (field.value->is(Kind::number) ? Notation() : notation_).parse(text_of(field));
  if (time.value.digits <= 0)
    throw InputError((may_be_zero(field.key->meaning) ? "must not be negative, but is "
                                                      : "must be greater than 0, but is ") +
                     excerpt(field.value->text));
  if (time.unit && field.key->unit && time.unit != field.key->unit) {
    throw InputError(in_quotes(field.value->text) + " has another unit than its key; keep one of the two");
  }
  if (!time.unit) time.unit = field.key->unit ? field.key->unit : default_unit;
  return time;
}

std::optional<TimeValue> TaskTimes::time_among(const Fields& fields, Meaning meaning) const {
  const std::optional<Unit> default_unit = unit_among(fields, unit_);
  std::optional<TimeValue> first;
  fields.agreed(meaning, [&](const Field& field) {
    if (may_be_zero(meaning) && amounts_to_nothing(*field.value))
      return std::tuple(std::int64_t{0}, 0, false);
    const Quantity time = time_of(field, default_unit);
    if (!first) first = {time, field.value->key};
    return std::tuple(time.value.digits, time.magnitude(), time.unit.has_value());
  });
  return first;
}

std::optional<Quantity> TaskTimes::unused_offset(const Fields& fields) const {
  try {
    const std::optional<TimeValue> offset = time_among(fields, Meaning::offset);
    return offset ? std::optional(offset->quantity) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

InputError TaskTimes::lack_of(Meaning meaning, const Fields& fields, const Record& record) const {
  const auto lacks = [&](Meaning each) { return fields.with(each).empty() && !fields.stand_in_for(each); };
  const std::string name(name_of(meaning));
  const std::string missing = in_quotes(name) + " is missing";
  if (some_task_has_wcet_ && some_task_has_period_ && lacks(Meaning::wcet) && lacks(Meaning::period))
    return {"", "it has neither a wcet nor a period; if it is no real-time task, pass --skip " +
                    as_shell_word(record.name)};
  const auto is_its_column = [&](const std::string& heading) {
    return read_key(heading, Level::task).meaning == meaning;
  };
  if (std::any_of(document_.headings.begin(), document_.headings.end(), is_its_column))
    return {"", missing + ": its cell is empty or ignored"};
  std::vector<std::string> candidates;
  for (const Field& field : fields.with(Meaning::unknown)) {
    if (looks_numeric(field.value->text) && !field.key->is_known()) candidates.push_back(field.value->key);
  }
  if (candidates.empty()) return {"", missing};
  const bool is_a_rate =
      meaning == Meaning::period && matches_any(read_key(candidates[0], Level::task).foreign_unit, "hz khz");
  const std::string choice = candidates.size() == 1 ? "if " + in_quotes(candidates[0]) + " holds it, pass " +
                                                          map_flag(candidates[0], is_a_rate ? "rate" : name)
                                                    : "if one of " + listed(all_in_quotes(candidates)) +
                                                          " holds it, name that with --map KEY=" + name;
  const InputError error("", missing + "; " + choice +
                                 (document_.headings.empty() ? "" : ", or name every column with --columns"));
  return document_.headings.empty() ? error : with_first_rows(error);
}

std::optional<TimeValue> TaskTimes::derive(const Fields& fields, Meaning meaning,
                                           const std::optional<TimeValue>& other,
                                           const Record& record) const {
  const std::optional<Field> stand_in = fields.stand_in_for(meaning);
  if (!stand_in) throw lack_of(meaning, fields, record);
  if (meaning == Meaning::wcet && !other) return std::nullopt;
  return at_place([&] { return stand_in->quoted_key(); },
                  [&] {
                    if (meaning == Meaning::period) {
                      TimeValue period = period_from_rate(
                          *stand_in, notation_, other ? std::optional(other->quantity) : std::nullopt);
                      // A period that is a little short covers the real one only if jobs may come later.
                      if (arrivals_ == ArrivalModel::periodic) period.make_precise();
                      return period;
                    }
                    TimeValue wcet = wcet_from_utilisation(*stand_in, notation_, other->quantity);
                    if (!other->is_rounded()) return wcet;
                    const TimeValue of_precise =
                        wcet_from_utilisation(*stand_in, notation_, other->stand_in->precise);
                    wcet.stand_in = of_precise.stand_in;
                    return wcet;
                  });
}

TimedTask TaskTimes::read(const Fields& fields, const Record& record, std::vector<InputError>& faults) const {
  const auto attempt = [&](const auto& read_time) -> std::optional<TimeValue> {
    try {
      return read_time();
    } catch (const InputError& error) {
      if (error.bypass) throw;
      faults.push_back(error);
      return std::nullopt;
    }
  };
  const auto given = [&](Meaning meaning) { return attempt([&] { return time_among(fields, meaning); }); };
  std::optional<TimeValue> wcet = given(Meaning::wcet);
  std::optional<TimeValue> period = given(Meaning::period);
  if (!period && fields.with(Meaning::period).empty())
    period = attempt([&] { return derive(fields, Meaning::period, wcet, record); });
  if (!wcet && fields.with(Meaning::wcet).empty())
    wcet = attempt([&] { return derive(fields, Meaning::wcet, period, record); });
  const TimeValue any_period = period.value_or(TimeValue{});
  TimedTask task{record.place, record.name, wcet.value_or(TimeValue{}),
                 given(Meaning::deadline).value_or(any_period), any_period};
  for (const TaskField& field : task_fields) {
    if (!field.is_optional() || !field.counts_under(arrivals_)) continue;
    if (std::optional<TimeValue> time = given(meaning_of(field)))
      task.optional_times.emplace_back(&field, std::move(*time));
  }
  return task;
}

}  // namespace schedcheck
