// From the bytes of a task file, in any supported format, to the question that it asks.
#pragma once

#include "input/quantity.hpp"
#include "text/json.hpp"

namespace schedcheck {

inline constexpr std::size_t max_file_bytes = 4 << 20;
inline constexpr std::size_t max_file_values = 200'000;

enum class PriorityOrder { low_first, high_first };

// These throw InputError.
PriorityOrder parse_priority_order(std::string_view text);
Quantity parse_tick(std::string_view text);
bool means_any_tick(std::string_view text);
ArrivalModel parse_arrivals(std::string_view text);
TieBreak parse_ties(std::string_view text);
Unit parse_known_unit(std::string_view text);
char parse_decimal_mark(std::string_view text);

inline constexpr std::string_view split_at_blank_rows = "blank";

// How much of the file Input::task_file is to hold.
enum class Keep { nothing, what_was_not_left_out, everything };

// Times from rates and utilisations: rounded so that they cover the precise ones, precise, or merely rounded.
enum class StandIns { covering, precise, rounded };

// Flags about reading, as the user wrote them. They override the file.
struct ReadOptions {
  std::optional<int> processors = {};  // 0 asks for the fewest
  std::string scheduler = {};
  std::string tick = {};
  std::string unit = {};
  std::string decimal = {};
  std::string priority_order = {};
  std::vector<std::string> columns = {};
  std::vector<std::string> ignore = {};
  std::vector<std::string> map = {};  // KEY=MEANING
  std::vector<std::string> skip = {};
  std::string split = {};  // the set is one of several that this told apart
  bool strict = false;
  std::string arrivals = {};
  std::string ties = {};

  // What the command needs
  Assign assign = Assign::none;         // what the file need not give
  bool needs_fixed_priorities = false;  // the chosen search cannot take equal ones with free ties
  bool needs_processors = true;         // if not, a file that gives no count has 0
  bool is_one_of_many = false;          // so --map and --skip need not find anything
  bool heeds_header = true;             // under --columns
  StandIns stand_ins = StandIns::covering;
  Keep keep = Keep::nothing;
  std::vector<std::size_t> lines_of_rows = {};  // in the table that the set was split from
};

// A thread or task of the file that is not in the set, so that the verdict says nothing about it.
struct LeftOut {
  std::string name;
  std::string reason;
  std::vector<json::Value> fields = {};  // of a task that was skipped
};

// "a" (its reason) and "b" (its reason)
std::string describe(const std::vector<LeftOut>& threads);

// Whose file it is, where that bears on what the tasks stand for.
enum class Origin { tasks, linux_reservations, linux_threads, simso, schedcat };

constexpr bool is_linux(Origin origin) {
  return origin == Origin::linux_reservations || origin == Origin::linux_threads;
}

struct KeyUse {
  std::string key;
  std::string read_as;
};

// Which proofs for a set with rounded rates and utilisations hold for its precise times.
struct Coverage {
  bool by_proof_on_tick = true;
  bool by_proof_at_any_tick = true;
};

struct Input {
  Question question;
  // If that has times from rates or utilisations which were rounded to a few digits: the set without that.
  std::optional<Question> precise;
  bool has_stand_ins = false;  // that were rounded, even if the precise set has been taken since
  std::string rounded_times;   // those, in words; or empty
  Coverage coverage;
  std::vector<std::string> caveats;  // for the verdict line
  std::vector<json::Value> copied;   // id and meta
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::vector<LeftOut> left_out;    // a warning names them too
  std::vector<std::string> unread;  // keys that were neither read nor ignored
  Origin origin = Origin::tasks;
  bool has_unused_offsets = false;
  bool has_unused_priorities = false;

  // Unless ReadOptions::keep is nothing
  json::Value task_file;  // with each task's processors as the file had them, and no m
  std::vector<KeyUse> keys;

  void take_precise_set();

  // Whether a proof for the question holds for the precise times. `tests` are those that it used, if it is
  // about one cluster.
  [[nodiscard]] bool carries_over(bool is_asked_at_any_tick, bool is_proved_at_any_tick,
                                  const std::vector<std::string_view>& tests) const;
};

// Throws InputError, whose message does not name the file.
Input read_task_set(std::string bytes, const ReadOptions& options);

}  // namespace schedcheck
