#include "verdict/lineup.hpp"

#include <cmath>

#include "engines/backward/backward_search.hpp"
#include "engines/forward_search.hpp"
#include "engines/free_time/response_bound.hpp"
#include "engines/hunts/hunts.hpp"
#include "engines/paper_search.hpp"
#include "engines/repeating_run.hpp"
#include "model/coarsening.hpp"
#include "verdict/bound_efforts.hpp"
#include "verdict/instant_tests.hpp"
#include "verdict/related_races.hpp"

namespace schedcheck {
namespace {

using Made = std::unique_ptr<Engine>;

// What the engines of one race share, and what their terms depend on.
struct Stage {
  [[nodiscard]] bool can_run(Shortcut shortcut, const Scope& scope) const {
    return context.has(shortcut) && scope.covers(traits);
  }

  template <class Number>
  [[nodiscard]] Number scaled(ByScale<Number> number) const {
    return is_small ? number.small : number.large;
  }

  const Problem& problem;
  Bounds bounds;
  Ledger& ledger;
  Context& context;
  bool is_related = false;  // its race runs inside another, which has the threads
  const Tuning& tuning = context.tuning;
  Traits traits = problem;
  bool is_small = problem.longest_period() <= tuning.small_period;
  bool repeats = problem.periodic() && can_run(Shortcut::repeating_run, repeating_run_scope);
  bool has_one_run = repeats && !problem.free_ties();
  bool has_backward = can_run(Shortcut::backward, backward_scope);
  std::vector<BoundEffort> efforts = bound_efforts_for(problem, tuning);
  std::size_t efforts_begun = 0;
  std::vector<Ticks> responses_seen = {};
};

Terms only_if(bool is_wanted, Terms terms) { return is_wanted ? std::move(terms) : Terms(); }

// With small numbers the backward search's profiles are quicker than the bound, and settle most sets.
Terms terms_of_the_bound(const Stage& stage) {
  const Tuning& tuning = stage.tuning;
  Terms terms{.head_start = stage.is_small && stage.has_backward ? tuning.small_bound_head_start : 0};
  for (const BoundEffort& effort : stage.efforts) {
    const Work share = stage.is_small ? std::min(effort.share, tuning.small_bound_share) : effort.share;
    (terms.share == 0 ? terms.share : terms.later_shares.emplace_back()) = share;
  }
  return only_if(stage.bounds == Bounds::run, std::move(terms));
}

// The profiles must be made first, and then one step lists the ways to choose m running tasks.
double first_backward_step(const Stage& stage) {
  const auto tasks = static_cast<double>(stage.problem.size());
  double choices = stage.problem.size() > stage.tuning.tasks_with_few_choices ? 1 : 0;
  for (int chosen = 0; chosen < stage.problem.set.processors && chosen < tasks; ++chosen)
    choices *= (tasks - chosen) / (chosen + 1);
  const double entries =
      stage.is_small ? 0 : tasks * tasks * static_cast<double>(stage.problem.longest_period());
  return entries * stage.tuning.profile_work + choices * stage.tuning.backward_choice_work;
}

// One step has up to 2^n successors.
double first_acbf_step(const Stage& stage) {
  return std::ldexp(stage.tuning.acbf_successor_work, static_cast<int>(stage.problem.size())) +
         stage.tuning.acbf_head_start;
}

Terms terms_of_related_race(const Stage& stage, bool is_wanted) {
  return only_if(is_wanted, {stage.tuning.related_race_share, stage.tuning.second_search_head_start});
}

Terms terms_of_coarse_copy(const Stage& stage) {
  if (stage.is_small || stage.is_related) return {};
  const Ticks factor = common_factor(stage.problem.set);
  return only_if(factor > 1 && stage.problem.longest_period() / factor <= stage.tuning.longest_coarse_period,
                 {stage.tuning.coarse_copy_share, stage.tuning.second_search_head_start});
}

struct Row {
  std::optional<Shortcut> name;  // acbf has no switch, as some exact engine must be left
  const Scope& scope;
  Terms (*terms)(const Stage& s);  // with no share, it stays out
  Made (*make)(Stage& s);
};

// clang-format off
constexpr std::array lineup{
    Row{Shortcut::repeating_run, repeating_run_scope,
        [](const Stage& s) {
          const bool ends = s.repeats && hyperperiod(s.problem.set.tasks) != never;
          return only_if(s.repeats, {ends ? s.tuning.repeating_run_share : s.tuning.endless_run_share, 0, s.has_one_run});
        },
        [](Stage& s) { return make_repeating_run(s.problem, s.ledger, s.responses_seen, s.context); }},
    Row{Shortcut::synchronous, periodic_hunt_scope,
        [](const Stage& s) { return only_if(!s.repeats, {s.tuning.synchronous_share}); },
        [](Stage& s) {
          return make_periodic_hunt(s.problem, {s.problem.size()}, s.scaled(s.tuning.synchronous_jobs), s.context.budget);
        }},
    Row{Shortcut::response_bound, response_bound_scope,
        terms_of_the_bound,
        [](Stage& s) {
          return make_response_bound(s.problem, s.efforts.at(s.efforts_begun++), BoundGoal::every_task, s.ledger, s.context);
        }},
    Row{Shortcut::backward, backward_scope,
        [](const Stage& s) { return Terms{s.scaled(s.tuning.backward_share), first_backward_step(s), true}; },
        [](Stage& s) { return make_backward_search(s.problem, s.ledger, s.context); }},
    Row{Shortcut::beam, backward_scope,
        [](const Stage& s) { return only_if(s.is_small, {s.tuning.beam_share, first_backward_step(s) + s.tuning.second_search_head_start}); },
        [](Stage& s) { return make_backward_search(s.problem, s.ledger, s.context, s.tuning.first_beam_width); }},
    Row{Shortcut::local_search, local_search_scope,
        [](const Stage& s) { return Terms{s.scaled(s.tuning.local_search_share)}; },
        [](Stage& s) {  // with small numbers the exact search makes better use of the other threads
          return s.is_small || s.is_related || !s.context.has(Shortcut::side_hunts)
                     ? make_local_search(s.problem, s.ledger, s.context) : make_side_hunts(s.problem, s.ledger, s.context);
        }},
    Row{Shortcut::local_search, local_search_scope,
        [](const Stage& s) {
          return only_if(s.is_small, {s.tuning.late_local_search_share, s.tuning.late_local_search_head_start,
                                      false, s.tuning.late_local_search_work});
        },
        [](Stage& s) { return make_local_search(s.problem, s.ledger, s.context, 2); }},
    Row{Shortcut::as_sporadic, as_sporadic_scope,
        [](const Stage& s) { return terms_of_related_race(s, s.problem.periodic()); },
        [](Stage& s) { return make_sporadic_race(s.problem, s.ledger, s.context); }},
    Row{Shortcut::fixed_ties, fixed_ties_scope,
        [](const Stage& s) { return terms_of_related_race(s, s.problem.free_ties() && !s.problem.by_deadline()); },
        [](Stage& s) { return make_fixed_ties_race(s.problem, s.ledger, s.context); }},
    Row{Shortcut::coarse_copies, coarse_copy_scope,
        terms_of_coarse_copy,
        [](Stage& s) { return make_coarse_copy_race(s.problem, s.ledger, s.context); }},
    Row{std::nullopt, automaton_scope,
        [](const Stage& s) {
          return only_if(!s.has_one_run && !s.has_backward,
                         {s.scaled(s.tuning.acbf_share), first_acbf_step(s), true});
        },
        [](Stage& s) -> Made {
          return std::make_unique<PaperSearch<IdleAntichainStore>>(s.problem, s.ledger, s.context.budget,
                                                                   OnFailure::stop_at_once, s.context.wants_proof);
        }},
    Row{Shortcut::varied_runs, varied_runs_scope,
        [](const Stage& s) { return only_if(s.problem.periodic() && !s.has_one_run, {s.tuning.varied_runs_share}); },
        [](Stage& s) { return make_varied_runs(s.problem, s.context); }},
};
// clang-format on

Race start_race(Stage given) {
  const auto stage = std::make_shared<Stage>(std::move(given));
  std::vector<Entrant> entrants;
  entrants.reserve(lineup.size());
  for (const Row& row : lineup) {
    if ((row.name && !stage->context.has(*row.name)) || !row.scope.covers(stage->traits)) continue;
    if (Terms terms = row.terms(*stage); terms.share > 0)
      entrants.push_back({row.name ? name_of(*row.name) : IdleAntichainStore::algorithm,
                          [&row, stage] { return row.make(*stage); }, std::move(terms)});
  }
  return {std::move(entrants), stage->ledger, stage->context};
}

}  // namespace

Race start_related_race(const Problem& problem, Ledger& ledger, Context& context) {
  return start_race({problem, Bounds::done_already, ledger, context, true});
}

std::optional<Finding> search(std::string_view algorithm, const Problem& problem, Ledger& ledger,
                              Context& context, Bounds bounds) {
  if (algorithm == "auto") return start_race({problem, bounds, ledger, context}).finish();
  const bool is_forward = algorithm == forward_search_name;
  std::optional<Failure> failure = is_forward ? std::nullopt : find_overlong_job(problem);
  if (!failure)
    failure = (is_forward ? make_forward_search(problem, ledger, context)
                          : make_backward_search(problem, ledger, context))
                  ->finish();
  if (!failure) return std::nullopt;
  return Finding{std::move(*failure), is_forward ? forward_search_name : name_of(Shortcut::backward)};
}

}  // namespace schedcheck
