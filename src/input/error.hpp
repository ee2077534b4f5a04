#pragma once

#include <stdexcept>
#include <string>

namespace schedcheck {

// Input that cannot be read as it stands. The message names the place, the cause and any way out.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const std::string& place, const std::string& cause)
      : std::runtime_error(place.empty() ? cause : place + ": " + cause) {}
};

// Runs `read`, and puts `place()` before the message of an InputError from it.
template <class Place, class Read>
auto at_place(const Place& place, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(place(), error.what());
  }
}

}  // namespace schedcheck
