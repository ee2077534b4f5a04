// The two ways to answer a demand: a debt that cannot be paid, or a listed demand that asks no more.
#pragma once

#include <map>

#include "checkers/proof/backward/closure.hpp"
#include "checkers/proof/cover.hpp"

namespace schedcheck::proof {

class Answers {
 public:
  Answers(const ProfiledSet& set, std::span<const std::optional<int>> busy_stretches, Victim& victim,
          const Table& listed, const Meter& meter);

  // Under fixed priority, those below the victim play no part.
  [[nodiscard]] int tasks() const { return set_.by_deadline ? set_.size() : victim_.task + 1; }

  void for_each_listed(const std::function<void(const Demand&, bool is_aimed)>& visit) const;

  // False only if no run meets the demand.
  bool allows_debt(const Demand& demand, int task, bool is_aimed);
  bool allows_debts(const Demand& demand, bool is_aimed);

  // Throws MissingRow if there is none.
  void require_answer(const Demand& demand, bool is_aimed);

 private:
  [[nodiscard]] bool has_own_bound(int task, bool is_aimed) const {
    return is_aimed && task == victim_.task && victim_.free_ticks;
  }
  [[nodiscard]] int group_of(const Demand& demand, bool is_aimed) const {
    return is_aimed ? demand[victim_.task].least_age : -1;
  }
  void add_lanes(const Demand& demand, Cover<int>::Lanes& lanes) const;
  bool is_covered(const Demand& demand, bool is_aimed);
  bool suppose_debt(const Demand& demand, int task, bool is_aimed);
  bool allows_some_window(const Demand& demand, int task, bool is_aimed);
  bool is_answered(const Demand& demand, bool is_aimed);

  const ProfiledSet& set_;
  std::span<const std::optional<int>> busy_stretches_;
  Victim& victim_;
  const Table& listed_;
  const Meter& meter_;
  Debt debt_;
  std::map<int, Cover<int>> covers_;  // an aimed demand is covered only by one of the same age
  Cover<int>::Lanes lanes_;
  Demand released_late_;
};

}  // namespace schedcheck::proof
