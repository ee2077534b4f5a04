// Workloads of rt-app. Defaults follow its tutorial and, where the two differ, its parser.
#include <algorithm>

#include "input/document.hpp"
#include "input/error.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;

constexpr std::string_view deadline_policy = "SCHED_DEADLINE";

// rt-app matches events by prefix, so that "lock1" and "lock2" can stand in one object.
constexpr std::array<std::string_view, 10> synchronising_events{
    "lock", "unlock", "wait", "signal", "broad", "sync", "barrier", "suspend", "sem_", "fork"};
constexpr std::array<std::string_view, 10> other_keys{"run",   "sleep",  "timer", "mem",   "iorun",
                                                      "yield", "resume", "loop",  "util_", "nodes_membind"};
constexpr std::array<std::string_view, 5> reservation_keys{"policy", "dl-runtime", "dl-period", "dl-deadline",
                                                           "cpus"};
constexpr std::array<std::string_view, 8> thread_keys{"instance", "priority", "delay",     "phases",
                                                      "period",   "deadline", "taskgroup", "runtime"};

template <class List>
std::optional<std::string_view> prefix_among(const List& prefixes, std::string_view key) {
  const auto found =
      std::find_if(prefixes.begin(), prefixes.end(), [&](auto each) { return key.starts_with(each); });
  return found == prefixes.end() ? std::nullopt : std::optional(*found);
}

template <class List>
bool among(const List& keys, std::string_view key) {
  return std::find(keys.begin(), keys.end(), key) != keys.end();
}

// Events may repeat, but a setting must not.
const Value* find_once(const Value& object, std::string_view key) {
  const auto same = [&](const Value& member) { return member.key == key; };
  if (std::count_if(object.items.begin(), object.items.end(), same) > 1) {
    throw InputError("the key " + in_quotes(key) + " is repeated");
  }
  const Value* value = object.find(key);
  return value == nullptr || value->is(Kind::null) ? nullptr : value;
}

std::int64_t whole_or(const Value& thread, std::string_view key, std::int64_t fallback) {
  const Value* value = find_once(thread, key);
  if (value == nullptr) return fallback;
  const std::optional<std::int64_t> number = parse_whole_number(value->text);
  if (!number || *number < 0)
    throw InputError(in_quotes(key), excerpt(write(*value)) + " is not a whole number from 0 up");
  return *number;
}

std::string policy_or(const Value& object, std::string_view key, const std::string& fallback) {
  const Value* value = find_once(object, key);
  if (value == nullptr) return fallback;
  constexpr std::array<std::string_view, 6> policies{"SCHED_OTHER", "SCHED_BATCH", "SCHED_IDLE",
                                                     "SCHED_FIFO",  "SCHED_RR",    deadline_policy};
  if (!among(policies, value->text))
    throw InputError(in_quotes(key), excerpt(write(*value)) + " is not a policy of rt-app");
  return value->text;
}

class RtAppReader {
 public:
  explicit RtAppReader(const IgnoredKeys& ignored) : ignored_(ignored) {}

  Document read(const Value& root) && {
    document_.pinning_gives_processors = true;
    document_.settings.emplace_back("us").key = "unit";
    for (const Value& member : root.items) {
      find_once(root, member.key);
      if (member.key != "global" && member.key != "tasks" && member.key != "resources")
        document_.settings.push_back(member);
    }
    const Value* global = root.find("global");
    default_policy_ =
        global == nullptr ? default_policy_ : policy_or(*global, "default_policy", default_policy_);
    const Value& threads = *root.find("tasks");
    if (threads.items.size() > max_tasks)
      throw InputError("more than the limit of " + grouped(max_tasks) + " tasks");
    for (const Value& thread : threads.items) {
      find_once(threads, thread.key);
      at_place([&] { return "thread " + in_quotes(thread.key); }, [&] { read_thread(thread); });
    }
    const std::string left_out = "left out " + listed(left_out_, max_tasks);
    if (document_.tasks.empty())
      throw InputError("no tasks: no thread runs under SCHED_DEADLINE; " + left_out);
    if (!left_out_.empty()) document_.notes.push_back(left_out);
    return std::move(document_);
  }

 private:
  void refuse_unless_ignored(std::string_view key, const std::string& cause) const {
    if (ignored_.contains(read_key(key, Level::task))) return;
    throw InputError(cause + ", which is not modelled; to analyse the reservations alone, pass --ignore " +
                     std::string(key));
  }

  void check_events(const Value& body, bool is_reserved) const {
    for (const Value& member : body.items) {
      const std::optional<std::string_view> event = prefix_among(synchronising_events, member.key);
      if (!event || (!is_reserved && event != "fork")) continue;
      refuse_unless_ignored(*event, in_quotes(member.key) + " makes it start or wait for other threads");
    }
  }

  void check_phases(const Value& thread, const std::string& policy) const {
    const bool is_reserved = policy == deadline_policy;
    check_events(thread, is_reserved);
    const Value* phases = find_once(thread, "phases");
    for (std::size_t index = 0; phases != nullptr && index < phases->items.size(); ++index) {
      const Value& phase = phases->items[index];
      check_events(phase, is_reserved);
      if (!is_reserved && policy_or(phase, "policy", policy) != deadline_policy) continue;
      for (const Value& member : phase.items) {
        const Value* own = thread.find(member.key);
        if (!among(reservation_keys, member.key) || (own != nullptr && write(*own) == write(member)))
          continue;
        refuse_unless_ignored("phases",
                              "phase " + in_quotes(phase.key) + " changes " + in_quotes(member.key));
      }
    }
  }

  std::vector<Value> reservation(const Value& thread) {
    const std::int64_t stated = whole_or(thread, "dl-runtime", 0);
    std::int64_t period = whole_or(thread, "dl-period", stated);
    std::int64_t deadline = whole_or(thread, "dl-deadline", period);
    const std::int64_t runtime = stated != 0 ? stated : whole_or(thread, "runtime", 0);
    for (const auto& [key, value] : {std::pair("period", period), std::pair("deadline", deadline)}) {
      if (value == 0 || thread.find(key) == nullptr || whole_or(thread, key, 0) == value) continue;
      document_.notes.push_back("thread " + in_quotes(thread.key) + ": rt-app does not read " +
                                in_quotes(key) + " beside dl- keys, so it is " + std::to_string(value) +
                                "us");
    }
    if (period == 0) period = whole_or(thread, "period", runtime);
    if (deadline == 0) deadline = whole_or(thread, "deadline", period);
    Value fields =
        Value::object().add("dl-runtime", runtime).add("dl-deadline", deadline).add("dl-period", period);
    if (const Value* cpus = find_once(thread, "cpus")) fields.add("cpus", *cpus);
    fields.add("offset", whole_or(thread, "delay", 0));
    for (const Value& member : thread.items) {
      if (among(reservation_keys, member.key) || among(thread_keys, member.key) ||
          prefix_among(other_keys, member.key) || prefix_among(synchronising_events, member.key)) {
        continue;
      }
      const Key key = read_key(member.key, Level::task);
      if (is_time(key.meaning) && !ignored_.contains(key)) {
        throw InputError("rt-app does not read " + in_quotes(member.key) +
                         "; its keys are dl-runtime, dl-deadline and dl-period");
      }
      fields.items.push_back(member);
    }
    return std::move(fields.items);
  }

  void read_thread(const Value& thread) {
    if (!thread.is(Kind::object)) throw InputError("expected an object");
    const std::string policy = policy_or(thread, "policy", default_policy_);
    const std::int64_t instances = whole_or(thread, "instance", 1);
    check_phases(thread, policy);
    if (policy != deadline_policy || instances == 0) {
      // A misspelt "policy" would otherwise drop the thread with a note alone.
      for (const Value& member : thread.items) {
        const Key key = read_key(member.key, Level::set);
        if (key.meaning != Meaning::unknown || likely_intended(key, Level::set) != "scheduler" ||
            ignored_.contains(key))
          continue;
        throw InputError("unknown key " + in_quotes(member.key) + "; did you mean \"policy\"?");
      }
      left_out_.push_back(in_quotes(thread.key) + (instances == 0
                                                       ? " (its instance is 0)"
                                                       : " (" + policy + " cannot delay SCHED_DEADLINE)"));
      return;
    }
    const std::vector<Value> fields = reservation(thread);
    if (static_cast<std::size_t>(std::min<std::int64_t>(instances, max_tasks)) * write(thread).size() >
        1 << 22) {
      throw InputError("too large for so many instances");
    }
    for (std::int64_t copy = 0; copy < instances; ++copy) {
      const std::string name = instances == 1 ? thread.key : thread.key + "-" + std::to_string(copy);
      document_.add_task({"thread", name, fields});
    }
  }

  const IgnoredKeys& ignored_;
  std::string default_policy_ = "SCHED_OTHER";
  std::vector<std::string> left_out_;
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

Document read_rt_app_document(const Value& root, const IgnoredKeys& ignored) {
  return RtAppReader(ignored).read(root);
}

}  // namespace schedcheck
