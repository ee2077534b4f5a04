// Lemma (debt). A job that has waited b of its last g ticks had m others run in each, and no task runs twice
// in a tick. So the sum over the other tasks of min(b, their work above it in those g ticks) is at least m b.
//
// Lemma (busy window). Without free ties, let A be how long the processors had been busy for that job before
// those g ticks. In the tick before, fewer than m jobs above it were pending, and all ran. So at most m - 1
// are carried in, and the tasks fill A + b ticks, each giving at most A more than it gives to the debt.
#pragma once

#include "checkers/proof/backward/failure_past.hpp"

namespace schedcheck::proof {

class Debt {
 public:
  explicit Debt(const ProfiledSet& set) : set_(set) {}

  // Supposes from now on that the demand is met, and the debtor's job has waited so much of its last `age`
  // ticks. Returns whether the debt lemma allows that. `past` is for a debtor that is the victim, and of that
  // age.
  bool suppose(const Demand& demand, int debtor, int age, int waited, const FailurePast* past = nullptr);

  // Whether the busy-window lemma allows it too, for this A and a wait that may be shorter.
  bool allows_window(int extension, int waited);

  // Whether the tasks that can rank above the given one can keep every processor busy for so long.
  bool allows_stretch(int debtor, int length);

 private:
  // The jobs of one task that rank above the debtor. If the one that the demand asks for may not, `earlier`
  // is for those before it alone.
  struct Rival {
    Ask ask;
    std::optional<Ask> earlier = {};
    int to_the_debt = 0;
  };

  [[nodiscard]] Rival rival(int task, Ask ask, int debtor) const;
  [[nodiscard]] int most_work(int task, const Ask& ask) const;
  [[nodiscard]] Share share_after_a_free_tick(int task, const Ask& ask, int extension) const;

  const ProfiledSet& set_;
  const FailurePast* past_ = nullptr;
  int age_ = 0;
  std::vector<Rival> rivals_;
  std::vector<Share> shares_;
};

}  // namespace schedcheck::proof
