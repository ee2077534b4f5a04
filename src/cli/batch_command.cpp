#include <numeric>
#include <set>
#include <utility>

#include "cli/batch/batch_output.hpp"
#include "cli/batch/memory_sharing.hpp"
#include "cli/batch/pipeline.hpp"
#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "cli/signals.hpp"
#include "cli/terminal.hpp"
#include "input/error.hpp"
#include "runtime/budget.hpp"
#include "runtime/machine.hpp"
#include "text/strings.hpp"

namespace schedcheck::cli {
namespace {

std::uint64_t sum_of(const Tally& tally) {
  return std::accumulate(tally.begin(), tally.end(), std::uint64_t{0});
}

// Everything that a batch says on standard error, and the status that it ends with.
class Commentary {
 public:
  Commentary(bool quiet, const Tally& earlier, std::optional<std::uint64_t> total)
      : quiet_(quiet), tally_(earlier), resumed_(sum_of(earlier)), total_(total), progress_(quiet) {}

  void note(const BatchRecord& record) {
    constexpr std::size_t most_problems = 10;
    ++tally_[static_cast<std::size_t>(record.outcome)];
    if (record.problem.empty()) return;
    // A verdict on part of a workload is never lost among other warnings.
    if (!record.leaves_threads_out && (told_.size() == most_problems || !told_.insert(record.problem).second))
      return;
    progress_.clear();
    tell(record.outcome == Outcome::error ? "error" : "warning", record.problem);
  }

  void show_progress() {
    if (seconds() - shown_at_ < 0.1) return;
    shown_at_ = seconds();
    const std::uint64_t done = sum_of(tally_);
    std::string text =
        grouped(done) + (total_ ? " of " + grouped(*total_) : "") + " sets in " + readable_seconds(shown_at_);
    if (total_ && done > resumed_ && *total_ > done) {
      const double each = shown_at_ / static_cast<double>(done - resumed_);
      text += ", about " + readable_seconds(each * static_cast<double>(*total_ - done)) + " left";
    }
    progress_.show(shown_at_, text);
  }

  [[nodiscard]] const Tally& tally() const { return tally_; }

  ExitStatus finish(bool interrupted, const std::vector<std::string>& empty_files) {
    progress_.clear();
    if (!empty_files.empty()) tell("warning", "no task sets in " + listed(empty_files));
    if (!quiet_) {
      tell("", counted(sum_of(tally_), "set") + " in " + readable_seconds(seconds()) + ": " +
                   grouped(count(Outcome::schedulable)) + " schedulable, " +
                   grouped(count(Outcome::unschedulable)) + " unschedulable, " +
                   grouped(count(Outcome::unknown)) + " unknown, " + grouped(count(Outcome::error)) + " bad" +
                   (resumed_ > 0 ? " (" + grouped(resumed_) + " from an earlier run)" : ""));
    }
    if (interrupted)
      tell("warning", "interrupted before the end; a run with --output can be continued with --resume");
    if (count(Outcome::error) > 0) return exit_bad_input;
    if (count(Outcome::unschedulable) > 0) return exit_no;
    return interrupted || count(Outcome::unknown) > 0 ? exit_unknown : exit_yes;
  }

 private:
  [[nodiscard]] std::uint64_t count(Outcome outcome) const {
    return tally_[static_cast<std::size_t>(outcome)];
  }
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  bool quiet_;
  Tally tally_;
  std::uint64_t resumed_;
  std::optional<std::uint64_t> total_;
  ProgressLine progress_;
  std::set<std::string> told_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double shown_at_ = 0;
};

}  // namespace

ExitStatus run_batch(Arguments arguments) {
  if (arguments.files.empty()) arguments.files = {"-"};
  if (!arguments.write.empty()) {
    if (arguments.resume)
      throw InputError("--write", "a resumed run would lack the earlier sets; leave one of the two out");
    if (arguments.write == arguments.output) throw InputError("--write and --output name the same file");
    check_output_path(arguments.write, arguments.files);
  }
  std::string found_sets;
  BatchInput input(arguments);
  BatchOutput output(arguments);
  Tally earlier{};
  std::optional<BatchItem> unfinished = output.catch_up(input, earlier);
  Commentary commentary(arguments.quiet, earlier, input.total());
  const unsigned threads = arguments.analysis.threads != 0 ? arguments.analysis.threads : available_cores();
  MemorySharing memory(arguments.analysis.memory_limit_bytes.value_or(default_memory_limit()), threads);

  const auto next = [&] { return unfinished ? std::exchange(unfinished, std::nullopt) : input.next(); };
  const auto check = [&](const BatchItem& item) {
    return memory.run([&](std::uint64_t bytes) {
      Options options = arguments.analysis;
      options.threads = 1;
      options.memory_limit_bytes = bytes;
      return check_item(item, input.fingerprint(item), arguments, options, output.csv_columns());
    });
  };
  const auto deliver = [&](const std::vector<BatchRecord>& records) {
    std::string lines;
    for (const BatchRecord& record : records) lines += record.line;
    output.append(lines);
    for (const BatchRecord& record : records) found_sets += record.found_set;
    for (const BatchRecord& record : records) commentary.note(record);
    commentary.show_progress();
  };
  const bool stopped = reason_if_stopped([&] { run_pipeline({threads, next, check, deliver}); }).has_value();
  output.finish(commentary.tally());
  if (!found_sets.empty()) write_file(arguments.write, found_sets);
  return commentary.finish(stopped || stop_requested(), input.empty_files());
}

}  // namespace schedcheck::cli
