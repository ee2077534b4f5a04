// Writes files without losing what the user has. Errors are InputErrors that name the file.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/files.hpp"

#include <filesystem>

#include "input/error.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {
namespace {

namespace fs = std::filesystem;
using Status = struct stat;

constexpr int most_links = 40;  // as in Linux
constexpr mode_t write_bits = S_IWUSR | S_IWGRP | S_IWOTH;
constexpr mode_t permission_bits = S_IRWXU | S_IRWXG | S_IRWXO;
constexpr mode_t new_file_mode = write_bits | S_IRUSR | S_IRGRP | S_IROTH;

std::optional<int> number_in_descriptor_folder(const fs::path& path) {
  std::error_code ignored;
  const fs::path folder = fs::absolute(path, ignored).parent_path();
  const bool lists_descriptors =
      fs::equivalent(folder, "/dev/fd", ignored) || fs::equivalent(folder, "/proc/self/fd", ignored);
  return lists_descriptors ? parse_plain<int>(path.filename().string()) : std::nullopt;
}

// Stops at a descriptor, whose link leads to the file behind it.
fs::path follow_links(const std::string& name) {
  fs::path path = name;
  for (int links = 0; links < most_links; ++links) {
    std::error_code not_a_link;
    const fs::path target = fs::read_symlink(path, not_a_link);
    if (not_a_link || number_in_descriptor_folder(path)) return path;
    path = path.parent_path() / target;
  }
  throw InputError(name, "cannot write: too many levels of symbolic links");
}

// By the mode too, since the superuser may write anything, and a rename asks only the folder.
void refuse_read_only(const std::string& path, const Status& status) {
  if ((status.st_mode & write_bits) == 0)
    throw InputError(path, "cannot write: it is read-only; choose another name, or allow it with chmod u+w");
  if (access(path.c_str(), W_OK) != 0) cannot_write(path);
}

void refuse_inputs(const std::string& path, const Status& target, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    Status source{};
    const bool exists = (input == "-" ? fstat(STDIN_FILENO, &source) : stat(input.c_str(), &source)) == 0;
    if (exists && S_ISREG(source.st_mode) && source.st_dev == target.st_dev &&
        source.st_ino == target.st_ino) {
      throw InputError(path, "this is an input file, and is never overwritten; choose another name");
    }
  }
}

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

// As far as we may: only the superuser can give a file away, and some file systems have no modes.
void copy_owner_and_mode(const Status& old, int descriptor) {
  constexpr auto same_owner = static_cast<uid_t>(-1);
  for (const uid_t owner : {old.st_uid, same_owner}) {
    if (fchown(descriptor, owner, old.st_gid) == 0) break;
  }
  fchmod(descriptor, old.st_mode & permission_bits);
}

}  // namespace

std::optional<int> named_descriptor(const std::string& path) {
  return number_in_descriptor_folder(follow_links(path));
}

void check_output_path(const std::string& path, const std::vector<std::string>& inputs) {
  Status target{};
  const bool exists = stat(path.c_str(), &target) == 0;
  if (exists) refuse_inputs(path, target, inputs);
  if (const std::optional<int> descriptor = named_descriptor(path)) {
    const int flags = fcntl(*descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY)
      throw InputError(path, "cannot write: it is not open for writing");
  } else if (!exists) {
    if (access((follow_links(path).parent_path() / ".").c_str(), W_OK) != 0) cannot_write(path);
  } else if (S_ISDIR(target.st_mode)) {
    throw InputError(path, "cannot write: it is a folder");
  } else {
    refuse_read_only(path, target);
  }
}

void write_file(const std::string& path, std::string_view bytes) {
  if (const std::optional<int> descriptor = named_descriptor(path))
    return write_all(*descriptor, bytes, path);
  Status old{};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode))
    return write_and_close(open(path.c_str(), O_WRONLY | O_CLOEXEC), bytes, path);
  if (exists) refuse_read_only(path, old);
  // Resolving links first replaces the file that a link points to, and keeps the link.
  const fs::path target = follow_links(path);
  const fs::path temporary = target.parent_path() / (".schedcheck-" + std::to_string(getpid()) + ".part");
  const int descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                              exists ? old.st_mode & permission_bits : new_file_mode);
  if (descriptor < 0) cannot_write(path);
  if (exists) copy_owner_and_mode(old, descriptor);
  try {
    write_and_close(descriptor, bytes, path);
    if (rename(temporary.c_str(), target.c_str()) != 0) cannot_write(path);
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace schedcheck::cli
