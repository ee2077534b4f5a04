#include "report/text_result.hpp"

#include <algorithm>
#include "model/task_fields.hpp"

#include "model/scheduler.hpp"
#include "report/charts.hpp"
#include "report/json_result.hpp"
#include "report/page.hpp"
#include "runtime/budget.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

std::vector<std::string> names_of(const std::vector<std::size_t>& tasks, const TaskSet& set) {
  std::vector<std::string> names;
  names.reserve(tasks.size());
  for (const std::size_t task : tasks) names.push_back(excerpt(set.tasks[task].name));
  return names;
}

std::string summary(const Question& question, const Findings& findings) {
  const Result& result = findings.result;
  const std::optional<FewestProcessors>& fewest = findings.fewest;
  if (result.witness) {
    const Miss miss =
        (question.unrounded ? question.unrounded->translate(*result.witness) : *result.witness).miss;
    return (fewest ? "on any number of processors, " : "") +
           std::string(findings.assigned ? "no assignment works; with the one below, " : "") +
           in_quotes(question.set.tasks[miss.task].name) + " can miss its deadline at " +
           question.real_scale().time(miss.deadline) +
           (result.clusters.size() > 1 ? ", on " + question.describe(question.set.tasks[miss.task].cpus)
                                       : "");
  }
  if (result.verdict == Verdict::schedulable) {
    return fewest              ? "the fewest processors needed is " + std::to_string(findings.processors)
           : findings.assigned ? "with the assignment that was found, no deadline can be missed"
                               : "no deadline can be missed";
  }
  if (!fewest) return result.reason;
  const std::string least = std::to_string(fewest->at_least);
  return result.reason + "; the fewest processors needed is " +
         (fewest->at_most ? "from " + least + " to " + std::to_string(*fewest->at_most)
                          : "at least " + least);
}

// Where the verdict may be about less than the user thinks.
std::string caveats(const Input& input, const Findings& findings) {
  const Result& result = findings.result;
  const TaskSet& set = input.question.set;
  std::vector<std::string> all = input.caveats;
  if (!input.unread.empty()) all.push_back(describe_unread(input.unread));
  if (input.has_unused_priorities) all.push_back("the given priorities are not used under " + set.scheduler);
  if (result.verdict == Verdict::schedulable && !result.holds_at_finer_ticks &&
      !find_scheduler(set.scheduler).guarantees.preemptive)
    all.push_back("proved only on a tick of " + input.question.scale.label +
                  ", and a finer one lets a job block for longer (try --tick any)");
  if (findings.rests_on_a_miss() && !input.precise && !input.rounded_times.empty())
    all.push_back(input.rounded_times);
  return join(all, "; ");
}

std::string describe_tick(const Question& question, const Result& result) {
  std::string text = question.scale.label;
  if (question.set.any_tick) return result.witness ? "any; the miss was found on a tick of " + text : "any";
  if (question.unrounded)
    text += " (wcets, periods and any jitter were rounded up to it, and deadlines down)";
  if (result.verdict != Verdict::schedulable) return text;
  return text + (result.holds_at_finer_ticks ? "; the verdict holds at any finer tick too"
                                             : "; proved only for jobs that arrive on this tick");
}

std::string advice(const Question& question, const Options& options, const Result& result) {
  std::vector<std::string> ideas;
  const bool ran_out = result.reason == reason_time_limit || result.reason == reason_memory_limit ||
                       result.reason == reason_allocation_failed || result.reason == reason_interrupted;
  if (!ran_out)
    return question.unrounded
               ? (question.unrounded->to_fit ? "rounding the times to as many places as they really have"
                                             : "a finer --tick, or none")
           : question.set.any_tick ? "--tick X, if jobs arrive only on multiples of X"
                                   : "";
  if (options.algorithm != "auto") ideas.emplace_back("--algo auto");
  if (result.reason == reason_time_limit) ideas.emplace_back("a longer --time-limit");
  if (result.reason == reason_memory_limit) ideas.emplace_back("a larger --memory-limit");
  const auto is_long = [](const Task& task) { return task.period > usual_small_period; };
  if (std::any_of(question.set.tasks.begin(), question.set.tasks.end(), is_long)) {
    ideas.emplace_back("--tick X, if jobs arrive only on multiples of X");
  }
  if (question.set.ties == TieBreak::any)
    ideas.emplace_back("--ties file, if ties go by the order of the file");
  return join(ideas, "; ");
}

// "a > b = c" if ties are free.
std::string describe_priorities(const TaskSet& set) {
  const std::vector<std::int64_t> levels = priority_levels(set);
  std::string text;
  std::optional<std::int64_t> before;
  for (const std::size_t task : task_order(set)) {
    if (before) text += before == levels[task] && set.ties == TieBreak::any ? " = " : " > ";
    text += excerpt(set.tasks[task].name);
    before = levels[task];
  }
  return text;
}

void add_system(const Input& input, const Findings& findings, Page& page) {
  const Question& question = input.question;
  const TaskSet& set = question.set;
  const TaskSet& real = question.real_set();
  const Result& result = findings.result;
  std::string features;
  for (const TaskField& field : task_fields) {
    const auto count =
        std::ranges::count_if(set.tasks, [&](const Task& task) { return task.*field.member > 0; });
    if (field.feature && count > 0)
      features += " (" + grouped(count) + " with " + std::string(field.key) + ")";
  }
  page.row("scheduler",
           describe_platform(set.scheduler, findings.processors) +
               (result.clusters.size() > 1 ? ", in " + counted(result.clusters.size(), "cluster") : ""));
  page.row("tasks", grouped(set.tasks.size()) +
                        (input.origin == Origin::linux_reservations ? " (reservations)" : "") + features +
                        ", utilisation " + fixed(approximate_utilisation(real.tasks), 3));
  for (const ClusterVerdict& each : result.clusters) {
    const double load = approximate_utilisation(alone(real, {each.cpus, each.tasks}).tasks);
    page.row(&each == result.clusters.data() ? "clusters" : "",
             question.describe(each.cpus) + ": " + name_of(each.verdict) + "; utilisation " + fixed(load, 3) +
                 "; " + listed(names_of(each.tasks, set), findings.assigned ? max_tasks : 8));
  }
  if (find_scheduler(set.scheduler).guarantees.job_order == JobOrder::by_task)
    page.row("priority", describe_priorities(set));
  if (set.arrivals == ArrivalModel::periodic) page.row("arrivals", "periodic, from each task's offset");
  if (set.ties == TieBreak::any) page.row("ties", "broken in any way");
  page.row("tick", describe_tick(question, result));
}

void add_responses(const Question& question, const Result& result, Page& page) {
  std::vector<ResponseBounds> responses = result.response_time_bounds;
  for (const Ticks response : result.response_times) responses.push_back({response, response});
  if (responses.empty()) return;
  page.paragraph(result.response_times.empty()
                     ? "Proved bounds on response times, not exact values (" + result.reason + "):"
                     : "Worst-case response times:");

  std::vector<std::vector<std::string>> rows{{"task", "response", "deadline", "slack"}};
  for (std::size_t index = 0; index < responses.size(); ++index) {
    const Task& task = question.set.tasks[index];
    const auto& [lower, upper] = responses[index];
    rows.push_back({shortened(task.name, Page::widest_name),
                    upper ? question.scale.range(lower, *upper) : "at least " + question.scale.time(lower),
                    question.scale.time(task.deadline),
                    upper ? question.scale.range(task.deadline - *upper, task.deadline - lower) : "unknown"});
  }
  page.table(rows);
}

}  // namespace

ShownMiss shown_miss(const Question& question, int processors, const Witness& witness) {
  const TaskSet& set = question.set;
  const std::vector<int>& cpus = set.tasks[witness.miss.task].cpus;
  return {{question, processors, witness},
          processors,
          cpus.empty() ? describe_platform(set.scheduler, processors)
                       : set.scheduler + " on " + question.describe(cpus)};
}

std::optional<ShownMiss> miss_to_show(const Question& question, const Findings& findings) {
  const int processors = findings.processors;
  if (findings.result.witness) return shown_miss(question, processors, *findings.result.witness);
  if (!findings.fewest || !findings.fewest->one_fewer) return std::nullopt;
  return shown_miss(question, processors - 1, *findings.fewest->one_fewer);
}

std::string describe_unread(const std::vector<std::string>& keys) {
  constexpr std::size_t first_few = 3;
  return "not read: " + listed(all_in_quotes(keys), first_few);
}

std::string describe_platform(const std::string& scheduler, int processors) {
  return scheduler + " on " + counted(processors, "processor");
}

std::string verdict_line(const Input& input, const Findings& findings, const Style& style) {
  const Verdict verdict = findings.result.verdict;
  const Colour tint = verdict == Verdict::schedulable ? Colour::green
                      : findings.result.witness       ? Colour::red
                                                      : Colour::yellow;
  const std::string word = name_of(verdict);
  // First, so that it stays on the verdict's line when a long summary is wrapped.
  const std::string scope =
      input.left_out.empty()
          ? ""
          : "with " + counted(input.left_out.size(), is_linux(input.origin) ? "thread" : "task") +
                " left out, ";
  const std::string whole = word + ": " + scope + style.safe(summary(input.question, findings));
  // These must stay on it too, for a script or a log that keeps one line.
  const std::string limits = caveats(input, findings);
  const std::string line = limits.empty() ? wrapped(whole, style.width) : whole + "; " + style.safe(limits);
  return style.paint(tint, word) + line.substr(word.size()) + '\n';
}

std::string text_details(const Input& input, const Options& options, const Findings& findings,
                         const Style& style) {
  const Question& question = input.question;
  const TaskSet& set = question.set;
  const Result& result = findings.result;
  const Statistics& cost = result.statistics;
  Page page(style);
  add_system(input, findings, page);
  page.row("decided by", result.decided_by);
  page.row("states", grouped(cost.states_stored) + " stored, " + grouped(cost.states_expanded) +
                         " expanded, depth " + grouped(cost.depth));
  page.row("cost",
           "time " + readable_seconds(cost.seconds) + ", memory " + readable_bytes(cost.peak_memory_bytes));
  if (result.verdict == Verdict::unknown) {
    const std::string conditional = listed(names_of(result.conditionally_safe_tasks, set), 60);
    const std::string outright = listed(names_of(result.safe_tasks, set), 60);
    page.row("proved safe", outright.empty() && conditional.empty() ? "no task" : outright);
    if (!conditional.empty()) {
      page.row(outright.empty() ? "proved safe" : "",
               conditional + ", as long as the other tasks meet their deadlines");
    }
    page.row("try", advice(question, options, result));
  }
  if (result.witness && input.has_unused_offsets)
    page.row("try", "--arrivals periodic, if every task arrives at exactly its offset plus whole periods");
  bool has_tried = result.verdict == Verdict::unknown || input.has_unused_offsets;
  for (const std::string& idea : result.verdict == Verdict::schedulable
                                     ? std::vector<std::string>()
                                     : design_suggestions(question, options, findings))
    page.row(std::exchange(has_tried, true) ? "" : "try", idea);
  add_margins(question, result, page);
  add_responses(question, result, page);
  if (const std::optional<ShownMiss> shown = miss_to_show(question, findings)) {
    if (!result.witness)
      page.paragraph("With " + counted(shown->processors, "processor") + " a deadline can be missed:");
    if (result.clusters.size() > 1) page.paragraph("Under " + shown->platform + ":");
    page.out += '\n' + terminal_chart(shown->timeline, style);
    page.paragraph(shown->timeline.explanation());
  }
  return page.out;
}

}  // namespace schedcheck
