#include "checkers/proof/backward/debt.hpp"

namespace schedcheck::proof {

int Debt::most_work(int task, const Ask& ask) const {
  const auto [whole, age] = set_.tasks[task].place(ask, age_);
  return whole + (past_ != nullptr ? past_->left_at_release(task, age) : set_.tasks[task].most_left(age)) -
         ask.left;
}

Share Debt::share_after_a_free_tick(int task, const Ask& ask, int extension) const {
  const ProfiledTask& own = set_.tasks[task];
  const auto [whole, age] = own.place(ask, extension + age_);
  const int left = past_ != nullptr ? past_->left_before(task, age, extension) : own.left_after_running(age);
  return {own.fresh_work(ask, extension + age_), whole + left - ask.left};
}

Debt::Rival Debt::rival(int task, Ask ask, int debtor) const {
  const int period = set_.tasks[task].period;
  if (task == debtor) return {{0, age_ + period}};
  const int old_enough = set_.outranks_from(task, debtor, age_);
  if (ask.least_age >= old_enough) return {ask};
  if (ask.left == 0) return {{0, old_enough}};
  const Ask earlier{0, std::max(ask.least_age + period, old_enough)};
  return ask.most_age < old_enough ? Rival{earlier} : Rival{{ask.left, old_enough}, earlier};
}

bool Debt::suppose(const Demand& demand, int debtor, int age, int waited, const FailurePast* past) {
  age_ = age;
  past_ = past;
  rivals_.resize(set_.by_deadline ? set_.size() : debtor);
  int total = 0;
  for (int task = 0; task < std::ssize(rivals_); ++task) {
    Rival& own = rivals_[task] = rival(task, demand[task], debtor);
    if (task == debtor) continue;
    int work = most_work(task, own.ask);
    if (own.earlier) work = std::max(work, most_work(task, *own.earlier));
    total += own.to_the_debt = std::clamp(work, 0, waited);
  }
  return total >= set_.processors * waited;
}

bool Debt::allows_window(int extension, int waited) {
  shares_.resize(rivals_.size());
  for (int task = 0; task < std::ssize(rivals_); ++task) {
    const Rival& own = rivals_[task];
    Share share = share_after_a_free_tick(task, own.ask, extension);
    if (own.earlier) {
      const Share other = share_after_a_free_tick(task, *own.earlier, extension);
      share = {std::max(share.fresh, other.fresh), std::max(share.carrying, other.carrying)};
    }
    const int most = extension + std::min(waited, own.to_the_debt);
    shares_[task] = {std::min(share.fresh, most), std::min(share.carrying, most)};
  }
  return can_fill(shares_, set_.processors, extension + waited);
}

bool Debt::allows_stretch(int debtor, int length) {
  age_ = 0;
  past_ = nullptr;
  rivals_.assign(set_.by_deadline ? set_.size() : debtor, {});
  return allows_window(length, 0);
}

}  // namespace schedcheck::proof
