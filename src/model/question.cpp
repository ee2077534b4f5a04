#include "model/question.hpp"

#include <algorithm>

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

Witness Unrounded::translate(Witness rounded) const {
  // A time too late to translate becomes one that the simulator refuses.
  const auto finer = [&](Ticks time) {
    return static_cast<Ticks>(std::min<Wide>(Wide{time} * per_tick, never));
  };
  for (Release& release : rounded.releases) {
    release.time = finer(release.time);
    release.execution = std::min(finer(release.execution), set.tasks[release.task].wcet);
  }
  rounded.miss.release = finer(rounded.miss.release);
  rounded.miss.deadline = rounded.miss.release + set.tasks[rounded.miss.task].deadline;
  return rounded;
}

}  // namespace schedcheck
