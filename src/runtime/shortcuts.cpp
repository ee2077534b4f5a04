#include "runtime/shortcuts.hpp"

#include <algorithm>
#include <stdexcept>

namespace schedcheck {

Shortcuts::Shortcuts(const std::vector<std::string>& switched_off) {
  for (const std::string& name : switched_off) {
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
