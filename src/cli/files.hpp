// Reading and writing files. Errors are InputErrors; only those of writing name the file.
#pragma once

#include <string>
#include <vector>

namespace schedcheck::cli {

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

bool is_regular_file(const std::string& path);

void write_all(int descriptor, std::string_view bytes, const std::string& name);
void write_standard_output(std::string_view bytes);

// Refuses a path that is one of the inputs under any name, or that lies in a folder that cannot be written.
void check_output_path(const std::string& path, const std::vector<std::string>& inputs);

// The file is replaced whole, or left as it was.
void write_file(const std::string& path, std::string_view bytes);

// Throws the error for a failed write, with the cause that errno holds.
[[noreturn]] void cannot_write(const std::string& name);

}  // namespace schedcheck::cli
