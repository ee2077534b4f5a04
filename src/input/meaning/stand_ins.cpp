// A period from a rate, and a wcet from a utilisation.
#include <algorithm>

#include "input/meaning/inexact_times.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

// The number without the suffix, if it has that.
bool take_suffix(std::string& text, std::string_view suffix) {
  const bool found = text.ends_with(suffix);
  if (found) text.resize(text.size() - suffix.size());
  return found;
}

Decimal positive_number(const Field& field, std::string_view text, const Notation& notation) {
  const Quantity number = (field.value->is(json::Kind::number) ? Notation() : notation).parse(text);
  if (number.unit || field.key->unit)
    throw InputError(in_quotes(field.value->text) + " is a time, which this key is not; rename the key");
  if (number.value.digits <= 0)
    throw InputError("must be greater than 0, but is " + excerpt(field.value->text));
  return number.value;
}

// Factors of 2 and 5 go into the decimal, as far as its digits allow.
Quantity one_over(Decimal hertz, Unit unit) {
  Decimal period{1, -hertz.exponent - static_cast<int>(unit), hertz.digits};
  for (const auto& [factor, other] : {std::pair(2, 5), std::pair(5, 2)}) {
    for (; period.divisor % factor == 0 && period.digits <= max_ticks; period.divisor /= factor) {
      period.digits *= other;
      --period.exponent;
    }
  }
  return {period, unit};
}

constexpr std::string_view periods_were_rounded = "one over the rate is not whole for ";
constexpr std::string_view wcets_were_rounded = "utilisation times period has too many digits for ";

}  // namespace

TimeValue period_from_rate(const Field& rate, const Notation& notation, const std::optional<Quantity>& wcet) {
  const std::string key = lower_case(rate.value->key) + " " + rate.key->word;
  std::string text = lower_case(trimmed(text_of(rate)));
  if (rate.key->word.ends_with("hz") && !rate.key->word.ends_with("khz") && rate.key->foreign_unit == "khz")
    throw InputError("the key gives both Hz and kHz; keep one of the two");
  const bool says_kilohertz = take_suffix(text, "khz");
  const bool says_hertz = take_suffix(text, "hz");
  const bool key_says_kilohertz = key.find("khz") != std::string::npos || rate.key->foreign_unit == "khz";
  const std::string& other_unit = rate.key->foreign_unit;
  if ((!says_kilohertz && !says_hertz && key.find("hz") == std::string::npos) ||
      (says_hertz && key_says_kilohertz) || (rate.key->word.ends_with("khz") && other_unit == "hz") ||
      !(other_unit.empty() || matches_any(other_unit, "hz khz")))
    throw InputError(
        R"(a rate needs one unit, Hz or kHz, as in "rate_hz"; a time between jobs is a "period")");
  Decimal hertz = positive_number(rate, text, notation);
  hertz.exponent += says_kilohertz || key_says_kilohertz ? 3 : 0;

  const Unit unit = wcet && wcet->unit ? *wcet->unit : Unit::us;
  const int of_wcet = wcet && wcet->unit ? std::min(wcet->magnitude(), static_cast<int>(unit)) : 0;
  const int finest_that_fits =
      1 - hertz.exponent - static_cast<int>(std::to_string(hertz.digits).size()) - digits_of_max_ticks;
  const int finest = std::min(static_cast<int>(Unit::us), std::max(of_wcet, finest_that_fits));
  constexpr int most_digits = 36;
  const int power =
      -hertz.exponent - finest;  // the period is 10^power / digits, in steps of 10^finest seconds
  Wide steps = 1;
  for (int place = 0; place < std::min(power, most_digits); ++place) steps *= 10;
  if (power < 0 || steps < hertz.digits || power > most_digits || steps / hertz.digits > max_ticks)
    throw InputError(in_quotes(rate.value->text) + " is too high or too low a rate for the unit of the wcet");
  TimeValue period{without_trailing_zeros(steps / hertz.digits, finest - static_cast<int>(unit), unit),
                   rate.value->key};
  period.stand_in = {steps % hertz.digits == 0 ? period.quantity : one_over(hertz, unit), hertz};
  return period;
}

TimeValue wcet_from_utilisation(const Field& utilisation, const Notation& notation, const Quantity& period) {
  std::string text(trimmed(text_of(utilisation)));
  const std::string& other_unit = utilisation.key->foreign_unit;
  if (!other_unit.empty() && !matches_any(other_unit, "% percent pct"))
    throw InputError(in_quotes(other_unit) + " is no unit of a utilisation");
  const bool is_percent =
      take_suffix(text, "%") || !other_unit.empty() || matches_any(utilisation.key->word, "*percent *pct");
  Decimal share = positive_number(utilisation, text, notation);
  share.exponent -= is_percent ? 2 : 0;
  const std::string whole = to_text(share.digits, share.exponent);
  if (whole[0] != '0' && whole != "1")
    throw InputError(in_quotes(utilisation.value->text) +
                     " is more than one processor; write a percentage with %");

  const auto rounded_up = [&](Wide most_digits, int coarsest) {
    Wide digits = Wide{share.digits} * period.value.digits;
    int exponent = share.exponent + period.value.exponent;
    for (; digits >= most_digits && exponent < coarsest; ++exponent) digits = (digits + 9) / 10;
    Quantity wcet = without_trailing_zeros(digits, exponent, period.unit);
    wcet.value.divisor = period.value.divisor;
    return wcet;
  };
  constexpr Wide usual_digits = 1'000'000'000;  // of a wcet that is finer than its period
  const Quantity precise = rounded_up(usual_digits * usual_digits, std::numeric_limits<int>::max());
  return {rounded_up(usual_digits, period.value.exponent), utilisation.value->key, {{precise, share}}};
}

std::vector<std::string> notes_on_stand_ins(const std::vector<TimedTask>& tasks) {
  std::vector<std::string> notes;
  const auto note = [&](TimeValue TimedTask::*time, std::string_view start, const char* end) {
    std::vector<std::string> names;
    for (const TimedTask& task : tasks) {
      if ((task.*time).is_rounded()) names.push_back(in_quotes(task.name));
    }
    if (!names.empty()) notes.push_back(std::string(start) + listed(names) + end);
  };
  note(&TimedTask::period, periods_were_rounded, ", so the period was rounded down");
  note(&TimedTask::wcet, wcets_were_rounded, ", so the wcet was rounded up");
  return notes;
}

std::string describe_rounded_stand_ins(const std::vector<TimedTask>& tasks) {
  return has_rounded(tasks, &TimedTask::period) ? "with periods from rates rounded down"
         : has_rounded(tasks, &TimedTask::wcet) ? "with wcets from utilisations rounded up"
                                                : "";
}

bool is_note_on_stand_ins(const std::string& note) {
  return note.starts_with(periods_were_rounded) || note.starts_with(wcets_were_rounded);
}

}  // namespace schedcheck
