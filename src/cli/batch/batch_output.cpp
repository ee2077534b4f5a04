#include "cli/batch/batch_output.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "cli/files.hpp"
#include "input/error.hpp"
#include "input/saved/result.hpp"
#include "report/csv_result.hpp"
#include "report/junit_result.hpp"

namespace schedcheck::cli {
namespace {

// A crash of the machine can leave zeros where the data should have been.
bool could_become(std::string_view fragment, std::string_view start) {
  fragment = fragment.substr(0, fragment.find('\0'));
  return fragment.starts_with(start) || start.starts_with(fragment);
}

}  // namespace

BatchOutput::BatchOutput(const Arguments& arguments)
    : path_(arguments.output), format_(arguments.format), csv_columns_(all_csv_columns()) {
  if (arguments.resume && format_ == Format::junit)
    throw InputError("--resume", "a JUnit report cannot be continued; use json or csv for long runs");
  if (path_.empty()) return;
  check_output_path(path_, arguments.files);
  if (const std::optional<int> stream = named_descriptor(path_); stream && !arguments.resume) {
    descriptor_ = dup(*stream);
    if (descriptor_ < 0) cannot_write(path_);
    return;
  }
  descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (descriptor_ < 0) cannot_write(path_);
  is_file_ = is_regular_file(path_);
  std::string objection;
  // Some cluster file systems have no locks; only a lock that is held is an objection.
  if (is_file_ && flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    objection = "another run is writing to this file";
  } else if (is_file_ && !arguments.resume && lseek(descriptor_, 0, SEEK_END) > 0) {
    objection = format_ == Format::junit ? "the file exists; remove it"
                                         : "the file exists; pass --resume to continue it, or remove it";
  }
  if (objection.empty()) return;
  close(descriptor_);
  throw InputError(path_, objection);
}

BatchOutput::~BatchOutput() {
  if (descriptor_ >= 0) close(descriptor_);
}

void BatchOutput::refuse(std::uint64_t line) const {
  throw InputError(path_, "cannot resume: line " + std::to_string(line) +
                              " was not made from this input with these options; the file is unchanged");
}

std::optional<BatchItem> BatchOutput::catch_up(BatchInput& input, Tally& tally) {
  std::optional<BatchItem> unfinished;
  if (is_file_) {
    LineReader lines(path_, max_result_bytes);
    std::uint64_t number = 0;
    while (const std::optional<std::string> line = lines.next()) {
      const bool whole = line->ends_with('\n');
      if (++number == 1 && format_ == Format::csv) {
        if (whole ? !csv_columns_of(*line) : !could_become(*line, csv_header(csv_columns_))) refuse(number);
        csv_columns_ = csv_columns_of(*line).value_or(csv_columns_);
      } else if (std::optional<BatchItem> item = input.next(); !whole) {
        // With no record before it to vouch for the file, the stump itself must look like ours.
        if (number == 1 && !could_become(*line, R"({"schema":)")) refuse(number);
        unfinished = std::move(item);
      } else if (const auto outcome =
                     item ? stored_outcome(*line, input.fingerprint(*item), format_) : std::nullopt) {
        ++tally[static_cast<std::size_t>(*outcome)];
      } else {
        refuse(number);
      }
      length_ += whole ? line->size() : 0;
    }
    if (ftruncate(descriptor_, static_cast<off_t>(length_)) != 0) cannot_write(path_);
  }
  if (length_ == 0 && format_ == Format::csv) append(csv_header(csv_columns_));
  return unfinished;
}

void BatchOutput::append(std::string_view lines) {
  if (format_ != Format::junit) return write(lines);
  junit_cases_ += lines;
}

void BatchOutput::finish(const Tally& tally) {
  const auto [passed, failures, unknown, errors] = tally;
  if (format_ == Format::junit)
    write(junit_report(junit_cases_, {passed + failures + unknown + errors, failures, unknown + errors}));
}

void BatchOutput::write(std::string_view lines) {
  if (descriptor_ < 0) return write_standard_output(lines);
  try {
    write_all(descriptor_, lines, path_);
  } catch (const InputError& error) {
    const bool tidy = !is_file_ || ftruncate(descriptor_, static_cast<off_t>(length_)) == 0;
    throw InputError(error.what() + std::string(tidy ? "" : "; its last line is incomplete"));
  }
  length_ += lines.size();
}

}  // namespace schedcheck::cli
