// Runs the real executable, through a shell, in a folder of its own.
#pragma once

#include <filesystem>

#include "support/cases.hpp"

namespace schedcheck::test {

struct Finished {
  int status;
  std::string out;
  std::string err;

  // Of standard output, read as JSON.
  [[nodiscard]] std::string field(const std::string& path) const;
  [[nodiscard]] bool has(const std::string& key) const;
};

class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  // The script finds `schedcheck` on its path, and the source tree's `examples` and `data` in its folder.
  [[nodiscard]] Finished run(const std::string& script) const;
  [[nodiscard]] int status(const std::string& script) const { return run(script).status; }

  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const { return read_text(folder_ / name); }

 private:
  std::filesystem::path folder_;
};

}  // namespace schedcheck::test
