// One line for a person who is waiting, with what matters most first, since a terminal may cut it short.
#include "report/text_result.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

std::string percent(double share) {
  constexpr double shown_whole = 0.1;
  return fixed(100 * share, share < shown_whole ? 1 : 0) + "%";
}

}  // namespace

std::string progress_text(const Statistics& so_far, const Status& status, bool varying_processors) {
  std::vector<std::string> parts{readable_seconds(so_far.seconds)};
  if (!status.design.empty()) return "searching: " + parts[0] + ", " + status.design;
  if (status.schedulable) {
    parts.push_back(grouped(status.settled_responses) + " of " + grouped(status.tasks) + " exact");
    parts.push_back("the rest within " + percent(status.widest_response_range));
    return "schedulable; response times: " + join(parts, ", ");
  }
  if (varying_processors) parts.push_back("m = " + std::to_string(status.processors));
  parts.push_back(grouped(status.tasks - status.open_tasks) + " of " + counted(status.tasks, "task") +
                  " safe");
  if (status.nearest_miss >= 0 && status.nearest_miss < 1)
    parts.push_back(percent(status.nearest_miss) + " from a miss");
  if (so_far.states_stored > 0 && !status.beyond_search) {
    parts.push_back(grouped(so_far.states_stored) + " states");
    parts.push_back(readable_bytes(so_far.peak_memory_bytes));
  }
  return "searching: " + join(parts, ", ");
}

std::string waiting_advice(const Status& status, bool has_time_limit) {
  std::string way_out = has_time_limit ? "Ctrl-C prints what is known"
                                       : "Ctrl-C prints what is known, and so does --time-limit";
  if (!status.beyond_search) return way_out;
  if (has_time_limit)
    return "no exact search can finish a set with numbers this large, so this may take the whole time "
           "limit; " +
           way_out;
  return "no exact search can finish a set with numbers this large, so " +
         std::string(!status.design.empty() ? "the search may never end"
                     : status.schedulable   ? "the response times may never be exact"
                                            : "there may never be a verdict") +
         "; " + way_out;
}

}  // namespace schedcheck
