#include "support/process.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

namespace schedcheck::test {

std::string Finished::field(const std::string& path) const {
  const json::Value root = json::parse(out, out.size());
  const json::Value& value = member_at(root, path);
  return value.is(json::Kind::string) ? value.text : json::write(value);
}

bool Finished::has(const std::string& key) const { return json::parse(out, out.size()).find(key) != nullptr; }

Sandbox::Sandbox() {
  std::string pattern = std::filesystem::temp_directory_path() / "schedcheck-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  folder_ = pattern;
  std::filesystem::create_directory_symlink(source_path("examples"), folder_ / "examples");
  std::filesystem::create_directory_symlink(source_path("tests/data"), folder_ / "data");
  std::filesystem::create_symlink(SCHEDCHECK_EXECUTABLE, folder_ / "schedcheck");
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Finished Sandbox::run(const std::string& script) const {
  write(".script",
        "export PATH=\"$PWD:$PATH\" LC_ALL=C TERM=xterm; unset COLUMNS NO_COLOR\n" + script + "\n");
  const int status =
      std::system(("cd '" + folder_.string() + "' && bash .script </dev/null >.out 2>.err").c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

void Sandbox::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(folder_ / name, std::ios::binary) << bytes;
}

}  // namespace schedcheck::test
