// Lemma. With a processor for each task, no job fails. A task's jobs are ready at most J after they arrive,
// and as C <= T, none then waits for the one before it past that.
#include "checkers/proof/lemma.hpp"

namespace schedcheck::proof {

Shown check(const FewTasks& /*step*/, const Premises& premises) {
  constexpr Scope scope{any_scheduler,
                        {Feature::late_deadline, Feature::jitter, Feature::periodic, Feature::free_ties}};
  const Given& given = premises.within(scope);
  require(given.problem.size() <= given.problem.processors(), "there are more tasks than processors");
  return none_fails(given.problem, {true, true});
}

}  // namespace schedcheck::proof
