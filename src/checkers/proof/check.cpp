#include "checkers/proof/check.hpp"

#include "model/coarsening.hpp"
#include "model/task_fields.hpp"

namespace schedcheck::proof {
namespace {

template <class Check>
void within(const char* part, std::size_t index, const Check& check_part) {
  try {
    check_part();
  } catch (const Flaw& flaw) {
    throw Flaw(part + (" " + std::to_string(index)) + ": " + flaw.what());
  }
}

// For each task, the widest classes of runs in which some step bounds its response.
class Bounded {
 public:
  explicit Bounded(std::size_t tasks) : classes_(tasks) {}

  void add(std::size_t task, Runs runs) { classes_[task][runs.any_tick][runs.any_ties] = true; }

  [[nodiscard]] bool has_every_task(Runs runs) const {
    return std::all_of(classes_.begin(), classes_.end(), [&](const auto& own) {
      return own[runs.any_tick][runs.any_ties] || own[true][runs.any_ties] || own[runs.any_tick][true] ||
             own[true][true];
    });
  }

 private:
  std::vector<std::array<std::array<bool, 2>, 2>> classes_;  // by any_tick, and then by any_ties
};

Bounded check_steps(TaskSet set, const Argument& argument, const Meter& meter) {
  constexpr std::size_t steps_to_sort_a_task = 20;
  meter.count(steps_to_sort_a_task * set.tasks.size());
  set.ties = argument.ties;
  const Problem problem(set);
  require(!problem.features().has(Feature::overlong_job), "a job is too long for its deadline or its period");
  Bounded bounded(problem.size());
  Responses least(problem.size());
  for (std::size_t index = 0; index < argument.steps.size(); ++index) {
    meter.count(problem.size());
    Shown shown;
    within("step", index, [&] {
      shown = std::visit([&](const auto& own) { return check(own, Premises(problem, least, meter)); },
                         *argument.steps[index]);
    });
    shown.runs.any_ties = shown.runs.any_ties || problem.free_ties() || !problem.can_tie();
    for (std::size_t task = 0; task < least.size(); ++task) {
      if (!shown.responses[task]) continue;
      bounded.add(task, shown.runs);
      if (!least[task] || shown.responses[task] < least[task]) least[task] = shown.responses[task];
    }
  }
  return bounded;
}

// Returns whether it is also proved for any tick and any ties at once.
bool check_cluster(const TaskSet& set, const std::vector<Argument>& arguments, Claims claims,
                   const Meter& meter) {
  const Runs asked{set.any_tick, set.ties == TieBreak::any};
  std::vector<std::pair<Runs, const char*>> unproved{
      {asked, "the steps do not show that every task is safe"}};
  if (claims.at_finer_ticks) unproved.push_back({{true, asked.any_ties}, "no steps cover finer ticks"});
  if (claims.for_any_ties) unproved.push_back({{asked.any_tick, true}, "no steps cover other ties"});
  bool in_every_run = false;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    within("argument", index, [&] {
      const Bounded bounded = check_steps(set, arguments[index], meter);
      in_every_run = in_every_run || bounded.has_every_task({true, true});
      std::erase_if(unproved, [&](const auto& each) { return bounded.has_every_task(each.first); });
    });
  }
  if (!unproved.empty()) throw Flaw(unproved[0].second);
  return in_every_run;
}

// The set that the steps must be about.
TaskSet set_to_prove(const Question& question, Ticks parts, Claims claims) {
  if (const std::optional<Unrounded>& real = question.unrounded) {
    TaskSet rounded = coarsen(real->set, real->per_tick, Rounding::pessimistic).set;
    require(rounding_scope.covers(real->set) && parts == 1 && !rounded.any_tick && !question.set.any_tick &&
                !claims.at_finer_ticks,
            "a rounded set proves nothing about other ticks, or under this scheduler");
    for (const Task& task : real->set.tasks) {
      const bool on_tick = task.period % real->per_tick == 0 && task.offset % real->per_tick == 0;
      require(task.deadline >= real->per_tick && (on_tick || rounded.arrivals == ArrivalModel::sporadic),
              "the set cannot be rounded to this tick");
    }
    return real->to_prove(std::move(rounded));
  }
  TaskSet set = question.set;
  require(parts >= 1, "the parts of a tick are not positive");
  // In continuous time the unit makes no difference.
  constexpr Scope rescaling_scope{any_scheduler, independent_tasks};
  require(parts == 1 || rescaling_scope.covers(set), "the set cannot be counted in another tick");
  for (Task& task : set.tasks) {
    for (const TaskField& field : task_fields) {
      require(task.*field.member % parts == 0, "the set's times are not whole ticks of the proof");
      task.*field.member /= parts;
    }
  }
  set.any_tick = set.any_tick || parts > 1;
  return set;
}

}  // namespace

Checked check_proof(const Question& question, const Proof& proof, Claims claims, const Meter& meter) {
  try {
    const TaskSet set = set_to_prove(question, proof.parts_of_a_tick, claims);
    const std::vector<Cluster> clusters = clusters_of(set);
    require(!find_overlap(set) && clusters.size() == proof.clusters.size(), "the set has other clusters");
    require(clusters_scope.covers(set), "the set cannot be taken cluster by cluster");
    bool in_every_run = !question.unrounded;
    for (std::size_t index = 0; index < clusters.size(); ++index) {
      within("cluster", index, [&] {
        in_every_run =
            check_cluster(alone(set, clusters[index]), proof.clusters[index], claims, meter) && in_every_run;
      });
    }
    return {std::nullopt, in_every_run};
  } catch (const Flaw& flaw) {
    return {flaw.what()};
  }
}

}  // namespace schedcheck::proof
