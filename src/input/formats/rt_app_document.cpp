// Workloads of rt-app. Defaults follow its tutorial and, where the two differ, its parser.
#include <algorithm>

#include "input/error.hpp"
#include "input/formats/documents.hpp"
#include "input/formats/rt_app_events.hpp"
#include "input/linux_limits.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;
using namespace rt_app;

constexpr std::size_t most_other_keys = 100;
constexpr std::size_t max_bytes_of_instances = 4 << 20;

constexpr std::array<std::string_view, 5> reservation_keys{"policy", "dl-runtime", "dl-period", "dl-deadline",
                                                           "cpus"};
constexpr std::array<std::string_view, 8> thread_keys{"instance", "priority", "delay",     "phases",
                                                      "period",   "deadline", "taskgroup", "runtime"};

template <class List>
bool among(const List& keys, std::string_view key) {
  return std::find(keys.begin(), keys.end(), key) != keys.end();
}

class RtAppReader {
 public:
  explicit RtAppReader(const KeyRules& rules) : rules_(rules) {}

  Document read(const Value& root) && {
    document_.origin = Origin::linux_reservations;
    document_.settings.emplace_back("us").key = "unit";
    document_.sources = {{"unit", ""}, {"offset", "delay"}};
    for (const Value& member : root.items) {
      find_once(root, member.key);
      if (member.key != "global" && member.key != "tasks" && member.key != "resources")
        document_.settings.push_back(member);
    }
    const Value* global = root.find("global");
    default_policy_ =
        global == nullptr ? default_policy_ : policy_or(*global, "default_policy", default_policy_);
    const Value& threads = *root.find("tasks");
    check_task_count(threads.items.size());
    read_threads(threads);
    if (document_.tasks.empty()) {
      document_.origin = Origin::linux_threads;
      document_.left_out.clear();
      document_.settings.emplace_back("high-first").key = "priority_order";
      document_.sources.insert({{"priority_order", ""}, {"wcet", "run"}, {"period", "timer"}});
      read_threads(threads);
    }
    if (document_.tasks.empty())
      throw InputError(
          "no tasks: no thread that is left runs under SCHED_DEADLINE, SCHED_FIFO or SCHED_RR; left out " +
          describe(document_.left_out));
    for (const auto& [timer, users] : users_of_timers_) {
      if (users < 2) continue;
      document_.warnings.push_back(
          counted(users, "thread") + " share the timer " + in_quotes(timer) +
          R"(, and each use moves it on for all. The verdict lets each run every period, so a miss may not happen; "ref": "unique" gives each its own)");
    }
    if (has_fair_threads_) {
      document_.warnings.emplace_back(
          "threads that are not real-time can still delay the others: since Linux 6.12 a fair server gives "
          "them up to 50ms of every second on each processor, as a reservation of its own");
    }
    return std::move(document_);
  }

 private:
  void read_threads(const Value& threads) {
    for (const Value& thread : threads.items) {
      find_once(threads, thread.key);
      at_place([&] { return "thread " + in_quotes(thread.key); }, [&] { read_thread(thread); });
    }
  }

  void note_unread_keys(const Value& thread, const Reservation& own) {
    for (const auto& [key, value] : {std::pair("period", own.period), std::pair("deadline", own.deadline)}) {
      if (thread.find(key) == nullptr || whole_or(thread, key, 0) == value) continue;
      document_.notes.push_back("thread " + in_quotes(thread.key) + ": rt-app does not read " +
                                in_quotes(key) + " beside dl- keys, so it is " + std::to_string(value) +
                                "us");
    }
  }

  // The one way of scheduling the thread that the analysis takes.
  Scheduling settle(const Value& thread, const Scheduling& own) {
    const std::vector<Phase> phases = phases_of(thread, own);
    // rt-app applies the thread's own keys before any phase, and stops there if they reserve nothing.
    if (phases.empty() || own.reserves_nothing()) return own;
    if (document_.origin == Origin::linux_threads) return steady_priority(phases);
    const std::string prefix = "thread " + in_quotes(thread.key) + ": ";
    const std::optional<std::string> change = first_change(phases);
    if (!rules_.ignores("phases")) {
      refuse_empty_reservations(phases);
      if (change)
        throw refusal_unless_ignored(
            "", *change + ", which is not modelled; to analyse the thread with one reservation, ", "phases");
      const Scheduling& steady = phases[0].scheduling;
      if (own.reservation && steady.reservation && own.reservation != steady.reservation) {
        document_.warnings.push_back(prefix + "rt-app builds the reservation of phase " +
                                     in_quotes(phases[0].name) + " from that phase's keys alone, so it is " +
                                     describe(*steady.reservation));
      }
      return steady;
    }
    if (own.reservation) {
      if (change || phases[0].scheduling.reservation != own.reservation)
        document_.warnings.push_back(prefix + "its phases change its scheduling, and are ignored");
      return own;
    }
    // Ignoring the phases must not make a thread vanish that has its reservation only there.
    refuse_empty_reservations(phases);
    Scheduling cover = covering(phases);
    if (change) {
      document_.warnings.push_back(
          prefix + "it is taken to have the most that any phase reserves: " + describe(*cover.reservation));
    }
    return cover;
  }

  Value fields_of_reservation(const Value& thread, const Reservation& reservation) {
    const std::string prefix = "thread " + in_quotes(thread.key) + ": ";
    if (const std::optional<std::string> why = why_linux_refuses(reservation))
      document_.warnings.push_back(prefix + "Linux refuses this reservation, as " + *why);
    for (const std::string& mismatch : mismatches(thread, reservation))
      document_.warnings.push_back(prefix + mismatch);
    return Value::object()
        .add("dl-runtime", reservation.runtime)
        .add("dl-deadline", reservation.deadline)
        .add("dl-period", reservation.period);
  }

  Value fields_of_loop(const Value& thread, std::int64_t priority) {
    constexpr std::int64_t highest_priority = 99;
    if (priority < 1 || priority > highest_priority)
      document_.warnings.push_back("thread " + in_quotes(thread.key) +
                                   ": Linux refuses its priority, which is not from 1 to 99");
    const TimedLoop loop = timed_loop(thread, rules_);
    if (runs_by_the_clock(thread))
      document_.warnings.push_back(
          "thread " + in_quotes(thread.key) +
          R"(: its "runtime" counts wall time, preempted or not, but is taken as a wcet, so a miss may not happen; "run" is a fixed amount of work)");
    for (const char* key : {"deadline", "dl-deadline", "period", "dl-period"}) {
      if (whole_or(thread, key, loop.period) == loop.period || rules_.ignores(key)) continue;
      throw refusal_unless_ignored(in_quotes(key),
                                   "without a reservation, the thread's timer gives its period and its "
                                   "deadline, and this differs; to go by the timer, ",
                                   key);
    }
    return Value::object().add("wcet", loop.work).add("period", loop.period).add("priority", priority);
  }

  std::vector<Value> task_fields(const Value& thread, const Scheduling& scheduling) {
    Value fields = scheduling.reservation ? fields_of_reservation(thread, *scheduling.reservation)
                                          : fields_of_loop(thread, scheduling.priority);
    if (scheduling.cpus != nullptr) fields.add("cpus", *scheduling.cpus);
    fields.add("offset", whole_or(thread, "delay", 0));
    std::vector<Value> members = thread.items;
    const Value* phases = thread.find("phases");
    for (std::size_t phase = 0; phases != nullptr && !scheduling.reservation && phase < phases->items.size();
         ++phase) {
      for (const Value& member : phases->items[phase].items) {
        const auto is_same = [&](const Value& other) {
          return other.key == member.key && write(other) == write(member);
        };
        if (!is_event(member.key) && !matches_any(member.key, "loop policy priority cpus") &&
            std::none_of(members.begin(), members.end(), is_same))
          members.push_back(member);
        if (members.size() > thread.items.size() + most_other_keys)
          throw InputError("its phases have too many keys that are no events");
      }
    }
    for (const Value& member : members) {
      if (among(reservation_keys, member.key) || among(thread_keys, member.key) || is_event(member.key) ||
          matches_any(member.key, "loop* util_* nodes_membind*")) {
        continue;
      }
      const Key key = rules_.read(member.key, Level::task);
      if (is_time(key.meaning) && !key.is_ignored && !key.is_mapped) {
        throw InputError("rt-app does not read " + in_quotes(member.key) +
                         "; its keys are dl-runtime, dl-deadline and dl-period");
      }
      fields.items.push_back(member);
    }
    return std::move(fields.items);
  }

  void leave_out(const Value& thread, const std::string& reason) {
    // A misspelt "policy" would otherwise drop the thread with a warning alone.
    for (const Value& member : thread.items) {
      const Key key = rules_.read(member.key, Level::set);
      if (key.meaning != Meaning::unknown || likely_intended(key, Level::set) != Meaning::scheduler ||
          key.is_ignored)
        continue;
      throw InputError("unknown key " + in_quotes(member.key) + "; did you mean \"policy\"?");
    }
    document_.left_out.push_back({thread.key, reason});
  }

  void read_thread(const Value& thread) {
    if (rules_.skips(thread.key)) return document_.skip(thread.key, thread.items);
    if (!thread.is(Kind::object)) throw InputError("expected an object");
    const Scheduling own = scheduling_of(thread, default_policy_);
    const std::int64_t instances = whole_or(thread, "instance", 1);
    const Scheduling scheduling = instances == 0 ? own : settle(thread, own);
    const bool is_task = document_.origin == Origin::linux_threads ? scheduling.has_fixed_priority()
                                                                   : scheduling.reservation.has_value();
    refuse_synchronisation(thread, is_task, rules_);
    if (instances == 0) return leave_out(thread, "its instance is 0");
    if (!is_task) {
      has_fair_threads_ = has_fair_threads_ || !scheduling.has_fixed_priority();
      const bool lacks_policy = thread.find("dl-runtime") != nullptr && thread.find("policy") == nullptr;
      return leave_out(
          thread, scheduling.policy + (lacks_policy ? R"(: it has a "dl-runtime", but no "policy")" : ""));
    }
    if (own.reservation && own.reservation == scheduling.reservation)
      note_unread_keys(thread, *own.reservation);
    const std::vector<Value> fields = task_fields(thread, scheduling);
    const std::size_t bytes_each = write(thread).size();
    if (static_cast<std::size_t>(std::min<std::int64_t>(instances, max_tasks)) * bytes_each >
        max_bytes_of_instances) {
      throw InputError("too large for so many instances");
    }
    for (const std::string& timer : scheduling.reservation ? std::set<std::string>() : global_timers(thread))
      users_of_timers_[timer] += std::min<std::int64_t>(instances, max_tasks);
    for (std::int64_t copy = 0; copy < instances; ++copy) {
      const std::string name = instances == 1 ? thread.key : thread.key + "-" + std::to_string(copy);
      document_.add_task({"thread", name, fields});
    }
  }

  const KeyRules& rules_;
  std::string default_policy_ = "SCHED_OTHER";
  bool has_fair_threads_ = false;
  std::map<std::string, std::int64_t> users_of_timers_;
  Document document_;
};

}  // namespace

bool is_rt_app_workload(const Value& root) {
  const Value* threads = root.find("tasks");
  if (threads == nullptr || !threads->is(Kind::object)) return false;
  const Value* global = root.find("global");
  return (global != nullptr && global->find("default_policy") != nullptr) ||
         std::any_of(threads->items.begin(), threads->items.end(), [&](const Value& thread) {
           const Value* policy = thread.find("policy");
           const auto has = [&](std::string_view key) { return thread.find(key) != nullptr; };
           return (policy != nullptr && policy->text.starts_with("SCHED_")) || has("run") || has("timer") ||
                  has("phases") || (global != nullptr && has("dl-runtime"));
         });
}

Document read_rt_app_document(const Value& root, const KeyRules& rules) {
  return RtAppReader(rules).read(root);
}

}  // namespace schedcheck
