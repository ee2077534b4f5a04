// Margins, and what to try next, for a person.
#include "model/scheduler.hpp"
#include "report/text_result.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

std::string percent_range(Ticks least, Ticks most) {
  return to_text(least, -1) + (least == most ? "" : " to " + to_text(most, -1)) + "%";
}

// With the ends as changes, in thousandths.
std::string describe_change(Ticks lower, Ticks upper) {
  if (upper == 0 && lower == 0) return "may not grow";
  if (lower >= 0) return "may grow by " + percent_range(lower, upper);
  if (upper == 0) return "may have to shrink by up to " + percent_range(-lower, -lower);
  if (upper < 0) return "must shrink by " + percent_range(-upper, -lower);
  return "may have to shrink by " + percent_range(-lower, -lower) + ", or be free to grow by " +
         percent_range(upper, upper);
}

// Each end is rounded so that the range only widens, unless it is one value.
std::string describe_change(const Limit& limit, Ticks given) {
  const auto in_thousandths = [&](Ticks value, bool upward) {
    return static_cast<Ticks>((Wide{value} * margin_scale + (upward ? given - 1 : 0)) / given) - margin_scale;
  };
  const Ticks lower = in_thousandths(limit.lower, false);
  if (lower == 0 && limit.lower > given && limit.lower == limit.upper) return "may grow by less than 0.1%";
  return describe_change(lower,
                         in_thousandths(limit.upper.value_or(limit.lower), limit.lower != limit.upper));
}

// Round numbers give a long tick, which can hide most of a margin.
std::string coarseness(const Question& question) {
  constexpr Ticks fine_enough = 100;
  const auto is_coarse = [](const Task& task) { return task.wcet < fine_enough; };
  if (std::none_of(question.set.tasks.begin(), question.set.tasks.end(), is_coarse)) return "";
  return " Wcets count in whole ticks of " + question.scale.label + "; a finer --tick gives a finer answer.";
}

void add_common_margin(const Question& question, const Limit& margin, const std::string& why_open,
                       Page& page) {
  const Ticks upper = margin.upper.value_or(margin.lower);
  const TimeScale& scale = question.real_scale();
  const std::string note = coarseness(question);
  if (upper == 0) return page.paragraph("Margin: no wcets are small enough." + note);
  page.paragraph(
      (margin.lower == 0
           ? "Margin: nothing is proved yet, and a factor above " + to_text(upper, -3) + " misses"
           : "Margin: every wcet " + describe_change(margin.lower - margin_scale, upper - margin_scale)) +
      why_open + "." + note);
  std::vector<std::vector<std::string>> rows{{"task", "wcet", "at most"}};
  for (const Task& task : question.real_set().tasks)
    rows.push_back({shortened(task.name, Page::widest_name), scale.time(task.wcet),
                    scale.range(scaled_wcet(task.wcet, margin.lower), scaled_wcet(task.wcet, upper))});
  page.table(rows);
}

}  // namespace

void add_margins(const Question& question, const Result& result, Page& page) {
  const auto why = [&](bool is_open) { return is_open ? " (" + result.reason + ")" : ""; };
  if (result.margin) {
    // The factor is on the wcets in the file's own tick.
    Question given = question;
    if (result.parts_of_a_tick > 1) {
      for (Task& task : given.set.tasks) task.wcet /= result.parts_of_a_tick;
      given.scale.tick.digits *= result.parts_of_a_tick;
      given.scale.label = given.scale.tick_in_unit();
    }
    return add_common_margin(given, *result.margin, why(result.margin->lower != result.margin->upper), page);
  }
  const std::vector<Limit>& limits = result.wcet_limits;
  if (limits.empty()) return;
  page.paragraph("The most that each wcet may be, while the others stay" +
                 why(std::any_of(limits.begin(), limits.end(),
                                 [](const Limit& limit) { return limit.lower != limit.upper; })) +
                 ":");
  std::vector<std::vector<std::string>> rows{{"task", "wcet", "at most", "so it"}};
  for (std::size_t index = 0; index < limits.size(); ++index) {
    const Task& task = question.set.tasks[index];
    const Limit& limit = limits[index];
    const bool none_will_do = limit.upper == 0;
    rows.push_back(
        {shortened(task.name, Page::widest_name), question.scale.time(task.wcet),
         none_will_do ? "none" : question.scale.range(limit.lower, limit.upper.value_or(limit.lower)),
         none_will_do                                          ? "cannot help alone"
         : limit.lower < task.wcet && task.wcet <= limit.upper ? "is not settled"
                                                               : describe_change(limit, task.wcet)});
  }
  page.table(rows);
  if (const std::string note = coarseness(question); !note.empty()) page.paragraph(note.substr(1));
}

std::vector<std::string> design_suggestions(const Question& question, const Options& options,
                                            const Findings& findings) {
  const TaskSet& set = question.set;
  const Scheduler& scheduler = find_scheduler(set.scheduler);
  const bool is_fixed_count = !findings.fewest;
  std::vector<std::string> ideas;
  if (options.margin == Margin::none && options.assign == Assign::none && is_fixed_count &&
      scheduler.guarantees.laxity_rule == LaxityRule::none)
    ideas.emplace_back("--margin all or each, for how far the wcets must shrink");
  const bool is_a_lone_job = findings.result.witness && findings.result.witness->releases.size() == 1;
  if (is_a_lone_job || !is_fixed_count) return ideas;
  const bool is_overloaded = compare_utilisation(set.tasks, findings.processors) > 0;
  const bool was_pinned = is_pinned(set) && options.assign != Assign::cpus;
  if (options.assign != Assign::priorities && !is_overloaded &&
      scheduler.guarantees.job_order == JobOrder::by_task) {
    const std::string other = scheduler.guarantees.preemptive ? "--sched fp " : "--sched np-fp ";
    ideas.push_back((scheduler.task_order == TaskOrder::priority ? "" : other) +
                    "--assign priorities, for an order that works");
  }
  if (options.assign != Assign::cpus && !is_overloaded && findings.processors > 1)
    ideas.push_back((was_pinned ? "--ignore pinning --m " + std::to_string(findings.processors) + " " : "") +
                    std::string("--assign cpus, for a partition that works"));
  if (!was_pinned && options.assign != Assign::priorities)
    ideas.emplace_back("--m min, for the fewest processors");
  return ideas;
}

}  // namespace schedcheck
