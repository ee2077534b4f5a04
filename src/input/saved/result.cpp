#include "input/saved/result.hpp"

#include <algorithm>

#include "input/formats/encoding.hpp"
#include "input/key_rules.hpp"
#include "input/saved/dialects.hpp"
#include "input/saved/proof.hpp"
#include "input/saved/values.hpp"
#include "model/scheduler.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;
using namespace saved;

constexpr std::size_t max_result_values = 5'000'000;
constexpr std::size_t longest_reason = 200;

Witness read_witness(const Value& witness) {
  const auto task_of = [](const Value& job) { return static_cast<std::size_t>(integer(job, "task")); };
  const auto release = [&](const Value& job) {
    const Ticks time = integer(job, "time");
    const Wide held = Wide{integer_or(job, "ready", time)} - time;
    return Release{task_of(job), time, integer(job, "execution"),
                   static_cast<Ticks>(std::clamp<Wide>(held, -never, never))};
  };
  const auto tie_order = [](const Value& change) {
    return TieOrder{integer(change, "time"), list(change, "order", task_index)};
  };
  const Value& miss = member(witness, "miss", Kind::object);
  return {list(witness, "releases", release),
          {task_of(miss), integer(miss, "release"), integer(miss, "deadline")},
          list_or_none(witness, "ties", tie_order)};
}

ReadOptions read_flags(const Value& result) {
  ReadOptions options;
  if (const Value* flags = result.find("read_with")) {
    const auto text = [&](std::string_view key) {
      return flags->find(key) != nullptr ? flags->find(key)->text : "";
    };
    const auto texts = [&](std::string_view key) {
      return list_or_none(*flags, key, [](const Value& item) { return item.text; });
    };
    options = {.unit = text("unit"),
               .decimal = text("decimal"),
               .priority_order = text("priority_order"),
               .columns = texts("columns"),
               .ignore = texts("ignore"),
               .map = texts("map"),
               .skip = texts("skip"),
               .split = text("split")};
    for (const std::string& mapping : options.map) parse_mapping(mapping);
  }
  options.scheduler = member(result, "scheduler", Kind::string).text;
  find_scheduler(excerpt(options.scheduler));
  options.tick = member(result, "tick", Kind::string).text;
  at_place([] { return in_quotes("tick"); }, [&] { return parse_tick(options.tick); });
  options.arrivals = member(result, "arrivals", Kind::string).text;
  options.ties = member(result, "ties", Kind::string).text;
  at_place([] { return in_quotes("arrivals"); }, [&] { return parse_arrivals(options.arrivals); });
  at_place([] { return in_quotes("ties"); }, [&] { return parse_ties(options.ties); });
  if (const Value* assigned = result.find("assigned"))
    options.assign = assigned->text == "cpus" ? Assign::cpus : Assign::priorities;
  return options;
}

int read_processors(const Value& holder) {
  const std::int64_t processors = integer(holder, "m");
  if (processors < 1 || processors > max_processors) throw InputError("\"m\" is out of range");
  return static_cast<int>(processors);
}

SavedProof read_proof_of(const Value& result) {
  if (member(result, "verdict", Kind::string).text != "schedulable" || result.find("witness") != nullptr)
    throw InputError("only a schedulable result can have a proof");
  const Value& stored = member(result, "proof", Kind::object);
  return {read_processors(result),
          flag(result, "any_tick"),
          {flag(result, "holds_at_finer_ticks"), flag(result, "holds_for_any_ties")},
          at_place([] { return "proof"; }, [&] { return read_proof(stored); })};
}

SavedResult read_result(Value result) {
  if (!result.is(Kind::object) || result.find("verdict") == nullptr) {
    throw InputError("this is not a result; make one with schedcheck FILE --format json");
  }
  if (integer(result, "schema") != 1) throw InputError("its \"schema\" is not one that this version knows");
  SavedResult saved;
  saved.is_of_release_one = add_what_release_one_lacked(result);
  const std::string& verdict = member(result, "verdict", Kind::string).text;
  // The result of --m min is schedulable, and keeps the witness for one processor fewer.
  const Value* holder = result.find("witness") != nullptr ? &result : result.find("one_fewer");
  if (holder == nullptr && result.find("proof") == nullptr) {
    const Value* reason = result.find(verdict == "error" ? "error" : "reason");
    throw InputError("no witness to check: the verdict is " + in_quotes(verdict) +
                     (verdict == "schedulable" ? ", and it has no proof, which --proof would add"
                      : reason != nullptr      ? " (" + excerpt(reason->text, longest_reason) + ")"
                                               : ""));
  }
  saved.id = result.find("id") != nullptr ? result.find("id")->text : "";
  saved.is_of_fewest = result.find("minimum_m") != nullptr;
  saved.read_with = read_flags(result);
  saved.tasks = list(result, "tasks", [](const Value& stored) {
    Task task;
    for (const TaskField& field : task_fields)
      task.*field.member =
          field.is_optional() ? integer_or(stored, field.key, 0) : integer(stored, field.key);
    return task;
  });
  saved.cpus = list(result, "tasks", [](const Value& task) {
    return list_or_none(task, "cpus", [](const Value& cpu) { return cpu.text; });
  });
  if (result.find("priority_order") != nullptr) {
    saved.priority_order = list(result, "priority_order", task_index);
  }
  saved.rounded = flag(result, "rounded");
  saved.rounded_to_fit = flag(result, "rounded_to_fit");
  if (result.find("proof") != nullptr) saved.proof = read_proof_of(result);
  if (holder == nullptr) return saved;
  saved.witness = {read_processors(*holder),
                   at_place([] { return "witness"; },
                            [&] { return read_witness(member(*holder, "witness", Kind::object)); }),
                   holder != &result};
  if (verdict == "schedulable" && saved.witness->processors >= read_processors(result))
    throw InputError("its verdict is \"schedulable\", and yet it has a witness for as many processors");
  return saved;
}

}  // namespace

SavedResult read_saved_result(std::string bytes) {
  if (bytes.size() > max_result_bytes)
    throw InputError("larger than the limit of " + readable_bytes(max_result_bytes));
  if (trimmed(bytes).empty()) throw InputError("there is no result: it is empty");
  const Encoding encoding = detect_encoding(bytes);
  try {
    return read_result(json::parse(decode(std::move(bytes), encoding).text, max_result_values));
  } catch (const json::SyntaxError& error) {
    throw InputError(error.what());
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
}

}  // namespace schedcheck
