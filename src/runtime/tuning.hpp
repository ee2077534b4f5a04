// The numbers that decide which engine runs, when, and with what share of the work. None of them can change a
// verdict, only how soon it comes. Tests move them, to send small sets down the paths of large ones.
//
// Shares and thresholds were set by trial on the benchmark suites named beside them. Head starts are
// estimates of an engine's first step, which the others are allowed to match before it is taken.
#pragma once

#include <array>

#include "runtime/budget.hpp"

namespace schedcheck {

// Up to this period the exact searches are the best hope; past it, bounds and hunts are.
inline constexpr Ticks usual_small_period = 300;

template <class Number>
struct ByScale {
  Number small;  // when no period is above `small_period`
  Number large;
};

// One run of the free-time bound. A count of steps is how many make up about one deadline; 0 leaves the part
// out.
struct BoundEffort {
  Work share;  // of the race; each effort starts when the one before has ended
  Ticks delay_steps;
  Ticks first_guess = 0;     // of each delay, in percent of the slack: 100 settles at once, and 0 proves most
  Ticks past_steps = 0;      // of the idle time before a release
  Ticks past_deadlines = 2;  // how far back that is followed, at least
  bool joint_wait = true;    // it costs the cube of the processors
  std::size_t aside_candidates = 0;  // the heaviest so many are set aside in every combination
  Ticks table_steps = 0;             // under fixed priority: of the table of free time
  int table_rounds = 0;
  Ticks waste_samples = 4;
  int carrier_cases = 0;
  Ticks most_queued_jobs = 64;
  bool on_tick = false;  // give up finer ticks, for inequalities that are a tick tighter
};

// One run of the local search, at an effort of 1. The effort rises with the runs that a victim has had.
struct HuntTuning {
  double first_effort = 0.06;
  double effort_power = 1.3;
  double most_effort = 4;
  double focus = 1.25;                // the k-th nearest victim gets 1 / k^focus of the nearest one's runs
  double resumed = 0.35;              // the share of runs that start from the victim's best so far,
  double resumed_heat = 0.7;          // and how far they may stray
  double lead_in_by_priority = 0.15;  // the usual lead-in, as a share of the longest period
  double lead_in = 0.5;               // under the other schedulers

  int cells = 192;  // of the packing's grid
  int sweeps = 40;
  int least_sweeps = 4;
  double first_power = 2;  // to which a cell's share of full processors is raised
  double last_power = 12;
  double surplus_worth = 0.4;  // of work beyond the processors, at first
  double noise = 0.8;

  int moves = 800;
  double temperature = 0.012;      // as a share of the typical wcet,
  double least_temperature = 0.3;  // and in ticks
  double last_temperature = 0.12;  // as a share of the first
  double weight_of_fill = 0.1;
  double shifts = 0.4;  // the shares of the kinds of move; the rest line a job up with another
  double jumps = 0.08;
  double closing_up = 0.2;  // the share of moves that pull a job's neighbours along
};

// Questions that need many verdicts give each open one this much work, and more in every later round.
struct Rounds {
  Work first;
  Work growth;
};

struct Tuning {
  Ticks small_period = usual_small_period;

  // Shares of the race (`hard` and `frontier` for small periods, `microseconds` for large ones)
  Work synchronous_share = 1;
  ByScale<Work> backward_share{40, 8};
  Work beam_share = 4;
  std::size_t first_beam_width = 4;
  std::size_t beam_widening = 3;
  ByScale<Work> local_search_share{6, 40};
  Work late_local_search_share = 24;  // with small periods, a second one joins a search that is slow to end
  Work late_local_search_work = 1000 * milliseconds_of_work;  // longer hunts found nothing more
  ByScale<Work> acbf_share{40, 1};
  ByScale<std::size_t> synchronous_jobs{2'000, 100'000};

  Work repeating_run_share = 400;  // `systems`; it nearly always wins, unless the hyperperiod is vast
  Work varied_runs_share = 20;
  Work endless_run_share = 20;  // when it is
  Work related_race_share = 20;
  Work coarse_copy_share = 8;
  Ticks longest_coarse_period = 1'000;  // a copy with longer ones is no easier than the set itself
  Work sporadic_test_work = 20 * milliseconds_of_work;  // on one processor, before the race

  // Head starts
  double longest_head_start = 0x1p60;       // years: a step that cannot end must not be started early
  Work profile_work = 2000;                 // for each pair of tasks and tick of the longest period
  Work backward_choice_work = 100;          // for each way to choose the running tasks,
  std::size_t tasks_with_few_choices = 20;  // which is counted only past so many
  Work acbf_successor_work = 200;
  double second_search_head_start = milliseconds_of_work;  // the beam, and related races
  double acbf_head_start = 20 * microseconds_of_work;
  double late_local_search_head_start = 100 * milliseconds_of_work;

  // The free-time bound (fresh draws like `open`, scaled to the largest factor that is proved)
  std::array<BoundEffort, 6> bound_efforts{{
      {.share = 400, .delay_steps = 256, .first_guess = 100},
      {.share = 400,
       .delay_steps = 64,
       .first_guess = 100,
       .past_steps = 4,
       .joint_wait = false,
       .table_steps = 12,
       .table_rounds = 2},
      {.share = 200,
       .delay_steps = 64,
       .first_guess = 100,
       .past_steps = 12,
       .table_steps = 32,
       .table_rounds = 3,
       .carrier_cases = 4},
      {.share = 60,
       .delay_steps = 16,
       .past_steps = 12,
       .table_steps = 64,
       .table_rounds = 4,
       .waste_samples = 8,
       .carrier_cases = 12},
      {.share = 30,
       .delay_steps = 128,
       .past_steps = 24,
       .past_deadlines = 4,
       .aside_candidates = 5,
       .table_steps = 128,
       .table_rounds = 6,
       .waste_samples = 16,
       .carrier_cases = 30},
      {.share = 15,
       .delay_steps = 512,
       .past_steps = 96,
       .past_deadlines = 4,
       .aside_candidates = 6,
       .table_steps = 384,
       .table_rounds = 8,
       .waste_samples = 48,
       .carrier_cases = 100},
  }};
  std::size_t efforts_for_finer_ticks = 4;  // the first so many are tried after a proof on the tick
  std::size_t effort_on_tick = 4;           // the one that is repeated on the tick,
  Ticks tick_matters_below = 2'000;         // if the shortest deadline is below this
  Ticks bound_subdivides_below = 4096;      // shorter times are multiplied up to this
  // After a verdict that took less than this, these are tried in their place, and under fixed priority not
  // the last. More would be most of the time of a batch of tiny sets.
  Work quick_verdict_work = 200 * microseconds_of_work;
  std::array<BoundEffort, 3> quick_efforts{
      {{.share = 0, .delay_steps = 16},
       bound_efforts[1],
       {.share = 0, .delay_steps = 16, .past_steps = 2, .joint_wait = false}}};
  Work small_bound_share = 16;
  double small_bound_head_start = 300 * microseconds_of_work;

  // The backward search starts again on a victim, with tighter tables, once it has spent this (fresh draws
  // like `frontier`).
  Work work_before_tighter_tables = 4 * milliseconds_of_work;
  BoundEffort failure_past_effort{.share = 0, .delay_steps = 1, .past_steps = 128, .past_deadlines = 4};

  // The local search (fresh draws like `open`, scaled to the least factor at which a miss was found)
  HuntTuning hunt;
  Work side_hunts_head_start = 2 * milliseconds_of_work;  // before other threads are started for it
  int side_hunts_turns = 4;  // the first thread then takes one of its turns in so many

  // Past these, the progress line says that no exact search is likely to finish. The bits are those of the
  // product of the periods, which the states of the automaton outnumber.
  Ticks longest_searchable_period = 1'000;
  double most_searchable_bits = 40;

  // Work for what is nice to have, chosen to stay below what a person notices
  Work finer_ticks_work = 50 * milliseconds_of_work;
  Work trimming_work = 200 * milliseconds_of_work;
  Work certain_miss_hunt_work = 1000 * milliseconds_of_work;
  std::size_t most_witness_jobs = 1'000'000;
  std::size_t most_certain_miss_jobs = most_witness_jobs;  // where a test has shown the miss already

  Work any_ties_work = 200 * milliseconds_of_work;        // when given priorities are equal
  Work other_clusters_work = 500 * milliseconds_of_work;  // for each, once one has a miss
  Work late_responses_work = 100 * milliseconds_of_work;  // of an unschedulable set

  // Under `any_tick`: how finely a tick is cut in the hunt for a miss, and the work for each attempt
  std::array<Ticks, 5> parts_of_a_tick{2, 4, 5, 10, 100};
  Work any_tick_work = 400 * milliseconds_of_work;

  // Margins and assignments (`design`)
  Rounds margin_rounds{2 * milliseconds_of_work, 4};
  Ticks margin_parts = 24;      // a round narrows each end of an open range to within one such part of it
  Work margin_ends_share = 12;  // with large numbers, the two ends then get so many times a probe's work,
  Work margin_probes_beside_ends = 32;             // and probes so many times less if no search has a chance
  Ticks margin_end_parts = 48;                     // an end's steps lie between one such part of the range,
  Ticks fewest_margin_parts = 4;                   // and one such
  int margin_patience = 12;                        // fruitless runs of the hunt, before its step is halved
  std::size_t most_tasks_in_margin_ends = 20'000;  // summed over those that are kept from round to round
  Rounds assignment_rounds{milliseconds_of_work, 4};
  Work probes_a_round = 24;  // an exact search for an assignment gets this many times a probe's work
  Work evening_work = 100 * milliseconds_of_work;  // of the load, once a partition works
  std::size_t kept_witnesses = 8;
  std::size_t most_kept_jobs = 20'000;
  std::size_t remembered_verdict_bytes = 16 << 20;

  Rounds cluster_rounds{60 * milliseconds_of_work, 4};
  Ticks response_parts = 16;
  Rounds processor_rounds{5 * milliseconds_of_work, 4};
  Rounds response_rounds{2 * milliseconds_of_work, 6};
};

}  // namespace schedcheck
