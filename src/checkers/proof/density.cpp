// Lemma (Goossens, Funk and Baruah). With d = C / min(D, T) and no jitter, EDF misses no deadline if the sum
// of all d, plus m - 1 times the largest, is at most m. It holds at any tick and with any ties. Where EDF
// never misses, EDZL makes the same choices.
#include "checkers/proof/lemma.hpp"

namespace schedcheck::proof {

Shown check(const Density& /*step*/, const Premises& premises) {
  constexpr Scope scope{following_edf, {Feature::late_deadline, Feature::periodic, Feature::free_ties}};
  const Given& given = premises.within(scope);
  const Problem& problem = given.problem;
  require(problem.size() > problem.processors(), "the density test is for more tasks than processors");
  std::vector<Fraction> sum;
  for (const Task& task : problem.set.tasks) sum.push_back({task.wcet, std::min(task.deadline, task.period)});
  const Fraction largest = *std::max_element(sum.begin(), sum.end(), [](Fraction a, Fraction b) {
    return Wide{a.numerator} * b.denominator < Wide{b.numerator} * a.denominator;
  });
  sum.insert(sum.end(), problem.processors() - 1, largest);
  require(compare_sum(sum, problem.set.processors) <= 0, "the densities add up to too much");
  return none_fails(problem, {true, true});
}

}  // namespace schedcheck::proof
