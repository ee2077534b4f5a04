#include "model/question.hpp"

#include <algorithm>

#include "model/coarsening.hpp"
#include "model/task_fields.hpp"
#include "text/strings.hpp"

namespace schedcheck {

std::string to_text(Wide digits, int exponent) {
  if (digits == 0) return "0";
  if (digits < 0) return to_text(-digits, exponent).insert(0, 1, '-');
  for (; exponent < 0 && digits % 10 == 0; ++exponent) digits /= 10;
  std::string text(std::max(0, exponent), '0');
  for (int place = exponent; digits > 0 || place <= 0; ++place, digits /= 10) {
    if (place == 0 && exponent < 0) text += '.';
    text += static_cast<char>('0' + static_cast<int>(digits % 10));
  }
  std::reverse(text.begin(), text.end());
  return text;
}

std::string to_text(const Decimal& number) {
  return to_text(number.digits, number.exponent) +
         (number.divisor == 1 ? "" : "/" + std::to_string(number.divisor));
}

std::string TimeScale::number(Ticks ticks) const {
  const Wide whole = Wide{ticks} * tick.digits / tick.divisor;
  const Wide rest = Wide{ticks} * tick.digits % tick.divisor;
  Wide scale = 1;
  int exponent = tick.exponent;
  for (; scale < tick.divisor; scale *= 10) --exponent;
  return to_text(whole * scale + (rest * scale + tick.divisor / 2) / tick.divisor, exponent);
}

Unrounded Unrounded::lenient() const {
  Unrounded easier = *this;
  for (Task& task : easier.set.tasks) {
    for (const TaskField& field : task_fields) {
      Ticks& time = task.*field.member;
      if (field.kind == TimeKind::demand) time = std::max(field.least, time - error);
      if (field.kind == TimeKind::allowance) time += error;
    }
  }
  easier.error = 0;
  return easier;
}

TaskSet Unrounded::to_prove(TaskSet rounded) const {
  for (std::size_t index = 0; to_fit && index < rounded.tasks.size(); ++index)
    rounded.tasks[index].period = std::max<Ticks>(1, set.tasks[index].period / per_tick);
  return rounded;
}

Witness Unrounded::translate(Witness rounded) const {
  // A time too late to translate becomes one that the simulator refuses.
  const auto finer = [&](Ticks time) {
    return static_cast<Ticks>(std::min<Wide>(Wide{time} * per_tick, never));
  };
  for (Release& release : rounded.releases) {
    release.time = finer(release.time);
    release.held = finer(release.held);
    release.execution = std::min(finer(release.execution), set.tasks[release.task].wcet);
  }
  for (TieOrder& change : rounded.ties) change.time = finer(change.time);
  rounded.miss.release = finer(rounded.miss.release);
  rounded.miss.deadline = rounded.miss.release + set.tasks[rounded.miss.task].deadline;
  return rounded;
}

std::string Question::describe(const std::vector<int>& cpus) const {
  std::vector<std::string> names;
  names.reserve(cpus.size());
  for (const int cpu : cpus) names.push_back(excerpt(processor_name(cpu)));
  return (cpus.size() == 1 ? "processor " : "processors ") + listed(names);
}

Question Question::alone(const Cluster& cluster) const {
  Question own{schedcheck::alone(set, cluster), scale};
  if (unrounded)
    own.unrounded = {schedcheck::alone(unrounded->set, cluster), unrounded->scale, unrounded->per_tick,
                     unrounded->error, unrounded->to_fit};
  return own;
}

Ticks scaled_wcet(Ticks wcet, Ticks factor) {
  return static_cast<Ticks>((Wide{wcet} * factor + margin_scale - 1) / margin_scale);
}

Question Question::with_wcets_scaled(Ticks factor) const {
  Question question = *this;
  TaskSet& real = question.unrounded ? question.unrounded->set : question.set;
  for (std::size_t index = 0; index < real.tasks.size(); ++index) {
    const Ticks wcet = real.tasks[index].wcet = scaled_wcet(real.tasks[index].wcet, factor);
    if (question.unrounded) question.set.tasks[index].wcet = divide_up(wcet, question.unrounded->per_tick);
  }
  if (question.unrounded) question.unrounded->error *= divide_up(factor, margin_scale);
  return question;
}

Question Question::subdivided(Ticks parts) const {
  Question finer = *this;
  finer.set = schedcheck::subdivided(set, parts);
  Decimal& tick = finer.scale.tick;
  for (; tick.digits % parts != 0; --tick.exponent) tick.digits *= 10;
  tick.digits /= parts;
  finer.scale.label = finer.scale.tick_in_unit();
  return finer;
}

}  // namespace schedcheck
