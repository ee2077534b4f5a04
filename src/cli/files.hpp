// Reading and writing files. Errors are InputErrors; only those of writing name the file.
#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

namespace schedcheck::cli {

inline constexpr std::size_t chunk_bytes = 65536;  // for one read or write

// Keeps a file that we open from taking the place of a closed standard stream, and receiving its text.
void reserve_standard_descriptors();

// The path, or "standard input" for "-".
std::string display_name(const std::string& path);

// What the last failed system call reported.
std::string system_error_text();

class InputFile {
 public:
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  // Appends whatever comes next; false at the end. A signal ends the wait with Stopped.
  bool read_more(std::string& buffer) const;

 private:
  int descriptor_;
};

// Stops reading once it has more than `limit` bytes.
std::string read_file(const std::string& path, std::size_t limit);

bool path_exists(const std::string& path);
bool is_regular_file(const std::string& path);

// Whoever read our standard output has seen enough, as `head` does. That needs no message.
class ReaderHasGone : public std::exception {};

bool is_pipe(int descriptor);

void write_all(int descriptor, std::string_view bytes, const std::string& name);
void write_standard_output(std::string_view bytes);

// Throws the error for a failed write, with the cause that errno holds.
[[noreturn]] void cannot_write(const std::string& name);

// The descriptor that a path such as /dev/stdout or /dev/fd/3 stands for. The shell has opened it, and has
// chosen whether to append.
std::optional<int> named_descriptor(const std::string& path);

// Refuses a path that is one of the inputs under any name, that is read-only, or that cannot be written.
void check_output_path(const std::string& path, const std::vector<std::string>& inputs);

// A file is replaced whole and keeps its mode, or is left as it was. A descriptor, pipe or device is written
// to.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace schedcheck::cli
