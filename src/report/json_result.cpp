#include "report/json_result.hpp"

#include "model/task_fields.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Value;

Value decimal(double number) { return {json::Kind::number, fixed(number, 6)}; }

template <class Number>
Value or_null(const std::optional<Number>& number) {
  return number ? Value(*number) : Value();
}

Value to_json(const Witness& witness) {
  Value releases = Value::array();
  releases.items.reserve(witness.releases.size());
  for (const Release& release : witness.releases) {
    Value& job = releases.items.emplace_back(Value::object());
    job.add("task", release.task).add("time", release.time).add("execution", release.execution);
    if (release.held > 0) job.add("ready", release.time + release.held);
  }
  const Miss& miss = witness.miss;
  Value both = Value::object();
  both.add("releases", std::move(releases));
  both.add(
      "miss",
      Value::object().add("task", miss.task).add("release", miss.release).add("deadline", miss.deadline));
  if (witness.ties.empty()) return both;
  Value ties = Value::array();
  for (const auto& [time, order] : witness.ties)
    ties.items.push_back(Value::object().add("time", time).add("order", Value::array_of(order)));
  return std::move(both).add("ties", std::move(ties));
}

Value to_json(const Limit& limit) {
  return Value::object().add("lower", limit.lower).add("upper", or_null(limit.upper));
}

Value to_json(const Statistics& statistics) {
  return Value::object()
      .add("states_stored", statistics.states_stored)
      .add("states_expanded", statistics.states_expanded)
      .add("depth", statistics.depth)
      .add("seconds", decimal(statistics.seconds))
      .add("peak_memory_bytes", statistics.peak_memory_bytes);
}

Value to_json(const std::vector<LeftOut>& threads) {
  Value list = Value::array();
  for (const auto& [name, reason, fields] : threads)
    list.items.push_back(Value::object().add("name", name).add("reason", reason));
  return list;
}

Value to_json(const std::vector<ClusterVerdict>& clusters, const Question& question) {
  Value list = Value::array();
  for (const auto& [cpus, tasks, verdict] : clusters)
    list.items.push_back(Value::object()
                             .add("cpus", to_json(cpus, question))
                             .add("tasks", Value::array_of(tasks))
                             .add("verdict", name_of(verdict)));
  return list;
}

void add_question(Value& result, const Question& question, int processors) {
  const TaskSet& set = question.set;
  result.add("scheduler", set.scheduler).add("m", processors).add("tick", question.scale.label);
  if (question.unrounded) result.add("rounded", true);
  if (question.unrounded && question.unrounded->to_fit) result.add("rounded_to_fit", true);
  if (set.any_tick) result.add("any_tick", true);
  result.add("arrivals", name_of(set.arrivals)).add("ties", name_of(set.ties));
  result.add("utilisation", decimal(approximate_utilisation(set.tasks)));
  Value tasks = Value::array();
  tasks.items.reserve(set.tasks.size());
  for (const Task& task : set.tasks) {
    Value& object = tasks.items.emplace_back(to_json(task, set.arrivals));
    if (!task.cpus.empty()) object.add("cpus", to_json(task.cpus, question));
  }
  result.add("tasks", std::move(tasks));
  if (find_scheduler(set.scheduler).guarantees.job_order == JobOrder::by_task) {
    result.add("priority_order", Value::array_of(task_order(set)));
  }
}

void add_evidence(Value& out, const Result& result) {
  if (result.verdict == Verdict::schedulable)
    out.add("holds_at_finer_ticks", result.holds_at_finer_ticks)
        .add("holds_for_any_ties", result.holds_for_any_ties);
  if (result.verdict == Verdict::unknown) {
    out.add("safe_tasks", Value::array_of(result.safe_tasks));
    out.add("conditionally_safe_tasks", Value::array_of(result.conditionally_safe_tasks));
  }
  if (!result.response_times.empty()) out.add("response_times", Value::array_of(result.response_times));
  if (!result.response_time_bounds.empty()) {
    Value list = Value::array();
    for (const ResponseBounds& bounds : result.response_time_bounds) {
      list.items.push_back(to_json(Limit{bounds.lower, bounds.upper}));
    }
    out.add("response_time_bounds", std::move(list));
  }
  if (result.margin) out.add("margin", to_json(*result.margin));
  if (!result.wcet_limits.empty()) {
    Value list = Value::array();
    for (const Limit& limit : result.wcet_limits) list.items.push_back(to_json(limit));
    out.add("wcet_limits", std::move(list));
  }
  if (result.witness) out.add("witness", to_json(*result.witness));
}

}  // namespace

std::string name_of(Verdict verdict) {
  if (verdict == Verdict::unknown) return "unknown";
  return verdict == Verdict::schedulable ? "schedulable" : "unschedulable";
}

std::string name_of(ArrivalModel arrivals) {
  return arrivals == ArrivalModel::periodic ? "periodic" : "sporadic";
}
std::string name_of(TieBreak ties) { return ties == TieBreak::any ? "any" : "file"; }

Value to_json(const Task& task, ArrivalModel arrivals) {
  Value object = Value::object();
  if (!task.name.empty()) object.add("name", task.name);
  for (const TaskField& field : task_fields) {
    if (field.kind == TimeKind::instant ? field.counts_under(arrivals) : task.*field.member > 0)
      object.add(std::string(field.key), task.*field.member);
  }
  return object;
}

Value to_json(const std::vector<int>& cpus, const Question& question) {
  Value list = Value::array();
  for (const int cpu : cpus) {
    std::string name = question.processor_name(cpu);
    const json::Kind kind = is_digit(name[0]) ? json::Kind::number : json::Kind::string;
    list.items.emplace_back(kind, std::move(name));
  }
  return list;
}

Value to_json(const ReadOptions& options) {
  Value flags = Value::object();
  if (!options.unit.empty()) flags.add("unit", options.unit);
  if (!options.decimal.empty()) flags.add("decimal", options.decimal);
  if (!options.priority_order.empty()) flags.add("priority_order", options.priority_order);
  if (!options.columns.empty()) flags.add("columns", Value::array_of(options.columns));
  if (!options.ignore.empty()) flags.add("ignore", Value::array_of(options.ignore));
  if (!options.map.empty()) flags.add("map", Value::array_of(options.map));
  if (!options.skip.empty()) flags.add("skip", Value::array_of(options.skip));
  if (!options.split.empty()) flags.add("split", options.split);
  return flags;
}

void add_result(Value& result, const Input& input, const ReadOptions& read_with, const Findings& findings) {
  const Result& found = findings.result;
  result.items.reserve(24);
  result.items.insert(result.items.end(), input.copied.begin(), input.copied.end());
  result.add("verdict", name_of(found.verdict));
  result.add("decided_by", found.verdict == Verdict::unknown ? "none" : found.decided_by);
  if (!found.reason.empty()) result.add("reason", found.reason);
  add_question(result, input.question, findings.processors);
  if (findings.assigned) result.add("assigned", read_with.assign == Assign::cpus ? "cpus" : "priorities");
  if (!found.clusters.empty()) result.add("clusters", to_json(found.clusters, input.question));
  if (input.origin == Origin::linux_reservations) result.add("about", "reservations");
  if (!input.left_out.empty()) result.add("left_out", to_json(input.left_out));
  if (!input.unread.empty()) result.add("unread", Value::array_of(input.unread));
  if (Value flags = to_json(read_with); !flags.items.empty()) result.add("read_with", std::move(flags));
  if (!input.notes.empty()) result.add("notes", Value::array_of(input.notes));
  if (!input.warnings.empty()) result.add("warnings", Value::array_of(input.warnings));
  result.add("statistics", to_json(found.statistics));
  add_evidence(result, found);
  if (findings.proof) result.add("proof", to_json(*findings.proof));
  if (!findings.fewest || found.verdict == Verdict::unschedulable) return;
  const FewestProcessors& fewest = *findings.fewest;
  result.add("minimum_m",
             Value::object().add("lower", fewest.at_least).add("upper", or_null(fewest.at_most)));
  if (fewest.one_fewer) {
    result.add("one_fewer",
               Value::object().add("m", fewest.at_least - 1).add("witness", to_json(*fewest.one_fewer)));
  }
}

}  // namespace schedcheck
