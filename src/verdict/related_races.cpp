#include "verdict/related_races.hpp"

#include "model/coarsening.hpp"
#include "verdict/lineup.hpp"

namespace schedcheck {
namespace {

class RelatedRace final : public Engine {
 public:
  using InGivenTerms = std::function<Run(Run run)>;

  // With `in_given_terms` its misses count, and without, its proofs.
  RelatedRace(Problem related, Ledger& ledger, Context& context, InGivenTerms in_given_terms = {})
      : problem_(std::move(related)),
        in_given_terms_(std::move(in_given_terms)),
        ledger_(ledger),
        own_ledger_(problem_),
        race_(start_related_race(problem_, own_ledger_, context)) {}

  std::optional<Failure> advance() override {
    std::optional<Finding> finding = race_.take_turn();
    has_missed_ = finding.has_value();
    if (in_given_terms_)
      return finding ? std::optional(in_given_terms_(std::move(finding->run))) : std::nullopt;
    if (!own_ledger_.complete()) return std::nullopt;
    for (const Fact& fact : own_ledger_.facts()) ledger_.record(fact);
    return std::nullopt;
  }

  [[nodiscard]] bool exhausted() const override { return has_missed_ || race_.is_over(); }

 private:
  Problem problem_;
  InGivenTerms in_given_terms_;
  Ledger& ledger_;
  Ledger own_ledger_;
  Race race_;
  bool has_missed_ = false;
};

}  // namespace

std::unique_ptr<Engine> make_sporadic_race(const Problem& problem, Ledger& ledger, Context& context) {
  return std::make_unique<RelatedRace>(as_sporadic_scope.admit(problem).as_sporadic(), ledger, context);
}

std::unique_ptr<Engine> make_fixed_ties_race(const Problem& problem, Ledger& ledger, Context& context) {
  Problem in_order = fixed_ties_scope.admit(problem);
  in_order.set.ties = TieBreak::file;
  return std::make_unique<RelatedRace>(std::move(in_order), ledger, context, [](Run run) { return run; });
}

std::unique_ptr<Engine> make_coarse_copy_race(const Problem& problem, Ledger& ledger, Context& context) {
  const TaskSet& fine = coarse_copy_scope.admit(problem).set;
  const CoarseCopy copy = coarsen(fine, common_factor(fine), Rounding::optimistic);
  const Problem coarse(copy.set);
  return std::make_unique<RelatedRace>(coarse, ledger, context, [&fine, copy, coarse](Run run) {
    return copy.refine(fine, coarse.in_file_terms(std::move(run)));
  });
}

}  // namespace schedcheck
