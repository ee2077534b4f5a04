#include "checkers/proof/free_time/window.hpp"

#include "checkers/proof/free_time/busy_work.hpp"
#include "model/arithmetic.hpp"

namespace schedcheck::free_time {

bool Window::suppose(std::size_t victim, Milestone milestone, Ticks job, const Profile& known) {
  if (!system_.can_sum(milestone.work) || !system_.can_sum(milestone.delay) || !system_.can_sum(job) ||
      Wide{job} * system_.tasks[victim].period > latest_release)
    return false;
  victim_ = victim;
  milestone_ = milestone;
  rivals_.aim_at(victim, job);
  if (!system_.by_priority() && length() > rivals_.victims_deadline()) return false;
  in_window_.resize(system_.rivals_of(victim));
  for (std::size_t task = 0; task < in_window_.size(); ++task) {
    in_window_[task] = system_.by_priority()
                           ? busy_workload(system_.tasks[task], milestone, known, system_.rules)
                       : task == victim ? Workload{0, 0}
                                        : rivals_.work(task, 0, length());
  }
  return set_aside({});
}

bool Window::set_aside(std::span<const std::size_t> tasks) {
  aside_.assign(in_window_.size(), false);
  for (const std::size_t task : tasks) {
    if (task >= aside_.size() || aside_[task]) return false;
    aside_[task] = true;
  }
  processors_left_ = system_.processors - std::ssize(tasks);
  return processors_left_ > 0;
}

void Window::begin_sum(Ticks time_to_fill) {
  candidates_.clear();
  fresh_surplus_ = -system_.processors * time_to_fill;
}

// "A constant plus its wait".
void Window::add(std::size_t task, const Workload& work, Ticks cap) {
  const Ticks fresh = std::min(work.fresh, cap);
  fresh_surplus_ += fresh;
  const Ticks gain = std::min(work.carrying, cap) - fresh;
  const auto& [later_work, age, is_latest] = work.placing;
  if (gain > 0)
    candidates_.push_back({task, gain, age, later_work + system_.tasks[task].wcet - age - fresh, is_latest});
}

// The plain inequality

Ticks Window::plain_surplus(std::span<const Carries> carries) {
  return just_above(milestone_.delay, system_.rules, [&](Ticks picked) {
    if (system_.by_priority()) return surplus_by_cases(picked, carries);
    Ticks surplus = -system_.processors * picked;
    for (std::size_t task = 0; task < in_window_.size(); ++task) surplus += in_wait(task, picked);
    return surplus;
  });
}

// Under fixed priority a busy stretch starts at 0, so at most m - 1 tasks carry in.
Ticks Window::surplus_by_cases(Ticks picked, std::span<const Carries> carries) {
  begin_sum(picked);
  for (std::size_t task = 0; task < in_window_.size(); ++task) {
    const Workload& work = in_window_[task];
    const Carries own = carries.empty() ? Carries::perhaps : carries[task];
    add(task, own == Carries::perhaps ? work : Workload{own == Carries::yes ? work.most() : work.fresh, 0},
        picked);
  }
  const Ticks slots = system_.processors - 1 - std::count(carries.begin(), carries.end(), Carries::yes);
  if (slots < 0) return -1;
  if (slots == 0) candidates_.clear();
  carry_in_.prepare(candidates_, slots, system_.processors, 0, {}, system_.rules);
  return entry_surplus(0);
}

std::optional<std::size_t> Window::main_carrier() const {
  const auto most = std::max_element(candidates_.begin(), candidates_.end(),
                                     [](const Carrier& a, const Carrier& b) { return a.gain < b.gain; });
  return most == candidates_.end() ? std::nullopt : std::optional(most->task);
}

// The table of idle time

// All the task's work, or its work before 0 and the most that it gives after. The placing is that of the
// bound with less fresh work, since what it limits is the gain over that bound's own.
Workload Window::work_from(std::size_t task, Ticks start, Ticks picked,
                           std::optional<Ticks> stretch_from) const {
  const Workload whole = rivals_.work(task, start, length(), stretch_from);
  const Ticks after = in_wait(task, picked);
  if (whole.fresh <= after || task == victim_) return whole;
  const Workload before = rivals_.work(task, start, 0, stretch_from);
  Workload split{before.fresh + after, before.most() + after, before.placing};
  split.placing.later_work += after;
  Workload least = whole.fresh <= split.fresh ? whole : split;
  least.carrying = std::min(whole.most(), split.most());
  return least;
}

Ticks Window::first_entry_surplus(Ticks reach) const {
  Ticks surplus = -system_.processors * (reach + wait());
  for (std::size_t task = 0; task < in_window_.size(); ++task) {
    const Ticks cap = reach + in_wait(task, wait());
    surplus += aside_[task] ? cap : std::min(cap, work_from(task, -reach, wait(), std::nullopt).most());
  }
  return surplus;
}

// Were the entry false, there would be idle time since the one before. So the busy stretch began after that.
void Window::begin_entry(Ticks reach, std::span<const IdleEntry> past, Ticks picked) {
  const Ticks stretch_from = system_.rules.tick - past.back().reach;
  begin_sum(reach + picked);
  for (std::size_t task = 0; task < in_window_.size(); ++task) {
    const Ticks cap = reach + in_wait(task, picked);
    add(task, aside_[task] ? Workload{cap, 0} : work_from(task, -reach, picked, stretch_from), cap);
  }
  carry_in_.prepare(candidates_, processors_left_ - 1, processors_left_, reach, past, system_.rules);
}

bool Window::forces_idle_time(Ticks reach, std::span<const IdleEntry> past) {
  return just_above(milestone_.delay, system_.rules, [&](Ticks picked) {
           begin_entry(reach, past, picked);
           return entry_surplus(0);
         }) < 0;
}

// The last step

// The stretch that limits carry-in began at most `lead` before 0. Under fixed priority it begins at 0, unless
// tasks are set aside: it is then that of the others.
Workload Window::last_step_work(std::size_t task, Ticks lead) const {
  Workload work = in_window_[task];
  if (!system_.by_priority()) return task == victim_ ? work : rivals_.work(task, 0, length(), -lead);
  if (processors_left_ < system_.processors)
    work.fresh = std::min({work.most(), work.fresh + lead, rivals_.work(task, -lead, length()).fresh});
  return work;
}

Ticks Window::last_step_surplus(std::span<const IdleEntry> past) {
  const Ticks lead = past.back().reach - system_.rules.tick;
  return just_above(milestone_.delay, system_.rules, [&](Ticks picked) {
    begin_sum(picked);
    for (std::size_t task = 0; task < in_window_.size(); ++task) {
      const Workload work = last_step_work(task, lead);
      add(task, aside_[task] ? Workload{work.most(), 0} : work, picked);
    }
    carry_in_.prepare(candidates_, processors_left_ - 1, processors_left_, 0, past, system_.rules);
    return entry_surplus(0);
  });
}

}  // namespace schedcheck::free_time
