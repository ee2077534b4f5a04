// What a mistyped word was probably meant to be.
#include <algorithm>

#include "cli/flags.hpp"
#include "input/keys.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {

std::optional<std::string> nearest_word(const std::string& word, const std::vector<std::string>& known) {
  constexpr std::size_t longest = 40;
  const std::string plain = join(words_of(word.substr(0, longest)), "");
  std::optional<std::string> nearest;
  std::size_t least = plain.size() <= 2 ? 1 : plain.size() <= 5 ? 2 : 3;
  for (const std::string& candidate : known) {
    const std::string other = join(words_of(candidate), "");
    const bool shares_start =
        std::min(plain.size(), other.size()) >= 3 && (other.starts_with(plain) || plain.starts_with(other));
    const std::size_t distance =
        std::min<std::size_t>(edit_distance(plain, other), shares_start ? 1 : longest);
    if (distance >= least) continue;
    least = distance;
    nearest = candidate;
  }
  return nearest;
}

std::optional<std::string> nearest_flag(const std::string& flag, const std::vector<std::string>& known) {
  constexpr std::array<std::pair<const char*, std::string_view>, 8> other_names{
      {{"--m", "core* cpu* proc* nproc* numcores numcpus"},
       {"--sched", "policy"},
       {"--time-limit", "timeout maxtime"},
       {"--memory-limit", "maxmem*"},
       {"--threads", "j jobs"},
       {"--format", "json csv junit fmt"},
       {"--response-times", "wcrt rta"},
       {"--gantt", "svg plot chart"}}};
  for (const auto& [ours, theirs] : other_names) {
    if (matches_any(join(words_of(flag), ""), theirs) &&
        std::find(known.begin(), known.end(), ours) != known.end())
      return ours;
  }
  return nearest_word(flag, known);
}

}  // namespace schedcheck::cli
