#include "runtime/shortcuts.hpp"

#include <algorithm>
#include <stdexcept>

namespace schedcheck {

Shortcuts::Shortcuts(const std::vector<std::string>& switched_off) {
  // Scripts may still name these, which `auto` does not use.
  constexpr auto retired = std::to_array<std::string_view>({"forward", "settle"});
  for (const std::string& name : switched_off) {
    if (std::find(retired.begin(), retired.end(), name) != retired.end()) continue;
    const auto* found = std::find(shortcut_names.begin(), shortcut_names.end(), name);
    if (found == shortcut_names.end()) {
      std::string message = "unknown shortcut \"" + name + "\"; choose among";
      for (const std::string_view known : shortcut_names) message.append(" ").append(known);
      throw std::invalid_argument(message);
    }
    off_.set(found - shortcut_names.begin());
  }
}

}  // namespace schedcheck
