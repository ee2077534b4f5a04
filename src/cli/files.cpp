#include "cli/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <filesystem>

#include "cli/signals.hpp"
#include "input/error.hpp"

namespace schedcheck::cli {
namespace {

using Status = struct stat;

void write_and_close(int descriptor, std::string_view bytes, const std::string& name) {
  if (descriptor < 0) cannot_write(name);
  try {
    write_all(descriptor, bytes, name);
  } catch (...) {
    close(descriptor);
    throw;
  }
  if (close(descriptor) != 0) cannot_write(name);
}

}  // namespace

void cannot_write(const std::string& name) { throw InputError(name, "cannot write: " + system_error_text()); }

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string system_error_text() { return std::generic_category().message(errno); }

InputFile::InputFile(const std::string& path)
    : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ >= 0) return;
  stop_if_requested();
  throw InputError("cannot open: " + system_error_text());
}

InputFile::~InputFile() { close(descriptor_); }

bool InputFile::read_more(std::string& buffer) const {
  std::array<char, 65536> chunk;
  for (;;) {
    // A signal may go to another thread, so never wait for long.
    stop_if_requested();
    pollfd ready{descriptor_, POLLIN, 0};
    if (poll(&ready, 1, 100) <= 0) continue;
    const ssize_t count = read(descriptor_, chunk.data(), chunk.size());
    if (count >= 0) {
      buffer.append(chunk.data(), count);
      return count > 0;
    }
    if (errno != EINTR && errno != EAGAIN) throw InputError("cannot read: " + system_error_text());
  }
}

std::string read_file(const std::string& path, std::size_t limit) {
  const InputFile file(path);
  std::string bytes;
  while (bytes.size() <= limit && file.read_more(bytes)) {
  }
  return bytes;
}

bool is_regular_file(const std::string& path) {
  Status status{};
  return path != "-" && stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd ready{descriptor, POLLOUT, 0};
      poll(&ready, 1, 100);
    } else if (errno == EINTR) {
      stop_if_requested();
    } else {
      cannot_write(name);
    }
  }
}

void write_standard_output(std::string_view bytes) { write_all(STDOUT_FILENO, bytes, "standard output"); }

void check_output_path(const std::string& path, const std::vector<std::string>& inputs) {
  Status target{};
  if (stat(path.c_str(), &target) != 0) {
    const std::filesystem::path folder = std::filesystem::path(path).parent_path() / ".";
    if (access(folder.c_str(), W_OK) != 0) cannot_write(path);
    return;
  }
  if (S_ISDIR(target.st_mode)) throw InputError(path, "cannot write: it is a folder");
  for (const std::string& input : inputs) {
    Status source{};
    const bool exists = (input == "-" ? fstat(STDIN_FILENO, &source) : stat(input.c_str(), &source)) == 0;
    if (exists && S_ISREG(source.st_mode) && source.st_dev == target.st_dev &&
        source.st_ino == target.st_ino) {
      throw InputError(path, "this is an input file, and is never overwritten; choose another name");
    }
  }
}

void write_file(const std::string& path, std::string_view bytes) {
  std::error_code ignored;
  if (std::filesystem::exists(path, ignored) && !is_regular_file(path)) {
    return write_and_close(open(path.c_str(), O_WRONLY | O_CLOEXEC), bytes, path);  // a pipe or a device
  }
  // Resolving links first replaces the file that a link points to, and keeps the link.
  const std::filesystem::path target =
      is_regular_file(path) ? std::filesystem::canonical(path) : std::filesystem::path(path);
  const std::filesystem::path temporary =
      target.parent_path() / (".schedcheck-" + std::to_string(getpid()) + ".part");
  const int descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) cannot_write(path);
  try {
    write_and_close(descriptor, bytes, path);
    if (rename(temporary.c_str(), target.c_str()) != 0) cannot_write(path);
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace schedcheck::cli
