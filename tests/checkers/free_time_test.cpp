// The inequalities of the free-time bound, one at a time, against every small case that they speak of.
#include "checkers/proof/free_time/busy_work.hpp"
#include "checkers/proof/free_time/carry_in.hpp"
#include "checkers/proof/free_time/confirm.hpp"
#include "checkers/proof/free_time/rivals.hpp"
#include "checkers/proof/free_time/workload.hpp"
#include "support/catch.hpp"
#include "support/inequality_steps.hpp"
#include "support/random_sets.hpp"

namespace schedcheck::test {

using namespace free_time;

namespace {

bool confirms(const TaskSet& set, const Proof& proof) {
  return confirm(Problem(set), proof, [](std::size_t /*rivals*/) {}).has_value();
}

// The most work of jobs released from `from` on.
Ticks most_work_from(const Rival& rival, const Span& span, Ticks from) {
  if (from > std::min(span.end, span.last_release)) return 0;
  return std::max(most_work_from(rival, span, from + 1),
                  std::min(rival.wcet, span.end - from) + most_work_from(rival, span, from + rival.period));
}

void anneal_each_inequality(std::uint64_t seed, int walks) {
  constexpr int moves = 2500;
  Random random(seed);
  for (const Inequality inequality : {Inequality::plain, Inequality::first_entry, Inequality::later_entry,
                                      Inequality::last_step, Inequality::blocking}) {
    int tight = 0;
    for (int walk = 0; walk < walks; ++walk) {
      const Tightest tightest = anneal_towards_a_violation(inequality, random, moves);
      INFO("inequality " << static_cast<int>(inequality) << ": " << tightest.description);
      REQUIRE(tightest.surplus >= 0);
      tight += tightest.surplus == 0 ? 1 : 0;
    }
    CHECK(2 * tight > walks);
  }
}

}  // namespace

TEST_CASE("A rival's workload is the most over all placings", "[checkers]") {
  Random random(18);
  for (int round = 0; round < 3000; ++round) {
    const Ticks period = random.between(3, 9);
    const Ticks wcet = random.between(1, period);
    Rival rival{wcet, period, period, period};
    rival.response = random.between(wcet, period);
    rival.profile.add({wcet, rival.response - wcet});
    rival.profile.add({random.between(1, wcet), random.between(0, rival.response - wcet)});
    const Span span{0, random.between(0, 20), random.between(-9, 20)};
    const Workload bound = workload(rival, span, 0);
    Ticks most = most_work_from(rival, span, 0);
    REQUIRE(bound.fresh == most);
    for (Ticks age = std::max<Ticks>(1, -span.last_release); age < rival.response; ++age) {
      const Ticks work =
          std::min(span.end, wcet - rival.profile.run_by(age)) + most_work_from(rival, span, period - age);
      REQUIRE((work <= bound.fresh || age >= bound.placing.age || !bound.placing.is_latest));
      most = std::max(most, work);
    }
    REQUIRE(std::min(span.end, bound.most()) == most);
  }
}

TEST_CASE("With waste, a rival's busy work is at least that of every placing", "[checkers]") {
  Random random(20);
  int with_waste = 0;
  for (int round = 0; round < 20'000 / sample_divisor; ++round) {
    const Ticks period = random.between(3, 16);
    const Ticks wcet = random.between(1, period);
    Rival rival{wcet, period, period, period};
    rival.response = random.between(wcet, period);
    rival.profile.add({wcet, rival.response - wcet});
    Profile free_time;
    for (int claims = 0; claims < 3; ++claims) free_time.add({random.between(1, 6), random.between(1, 8)});
    const Milestone victim{random.between(1, 12), random.between(1, 20)};
    const Ticks length = victim.work + victim.delay;
    const auto busy_part = [&](Ticks piece) { return piece - free_time.run_by(piece); };
    const Workload bound = busy_workload(rival, victim, free_time,
                                         {.past_window = false, .waste_samples = random.between(1, 8)});
    for (Ticks age = 1; age <= period; ++age) {
      Ticks work = busy_part(std::min(length, wcet - rival.profile.run_by(age)));
      for (Ticks release = period - age; release < length; release += period)
        work += busy_part(std::min(wcet, length - release));
      REQUIRE(work <= (age == period ? bound.fresh : bound.most()));
    }
    with_waste += busy_part(wcet) < wcet ? 1 : 0;
  }
  CHECK(with_waste > 5000 / sample_divisor);
}

// The job is released at -4, runs at the idle instant -1, and otherwise waits until it is promoted at 3. It
// is due at 6, so only then is it a rival of a victim that is due at 5.
TEST_CASE("A job that is promoted late counts although its task is no carrier", "[checkers]") {
  System system(Problem(make_set("edzl", 1, {{1, 5, 5}, {4, 10, 10}})), 1, {});
  system.believe(1, {});
  Rivals rivals(system);
  rivals.aim_at(0, 1);
  CHECK(rivals.work(1, 0, 5, -1).fresh >= 2);
}

TEST_CASE("Carried jobs never wait longer together than the idle time allows", "[checkers]") {
  Random random(19);
  int tight = 0;
  for (int round = 0; round < 40'000 / sample_divisor; ++round) {
    const Ticks processors = random.between(2, 6);
    const Ticks tick = random.below(2);
    const Ticks kinds = random.below(3);  // of carrier: one, the other, or both
    std::vector<Carrier> listed;
    std::vector<Ticks> ages;
    for (std::size_t task = 0, count = random.between(1, processors - 1); task < count; ++task) {
      const bool true_ages = kinds == 2 ? random.one_in(2) : kinds == 1;
      listed.push_back({task, 1000, random.between(1, 12), 0, true_ages});
      ages.push_back(true_ages || random.one_in(2) ? listed.back().age
                                                   : random.between(1, listed.back().age));
    }
    // Each tick back is busy, and all the pending jobs wait; or it is free, and nothing else runs.
    const Ticks idle_after = random.below(3);
    Ticks waited = 0;
    std::vector<IdleEntry> past;
    for (Ticks back = 1, idle = idle_after; back <= 14; ++back) {
      const Ticks pending = std::count_if(ages.begin(), ages.end(), [&](Ticks age) { return age >= back; });
      (random.one_in(2) ? waited += pending : idle += processors - pending);
      // An entry is a strict bound, which on the tick means one less, and otherwise anything less.
      if (idle - tick >= idle_after && (back == 14 || !random.one_in(4)))
        past.insert(past.begin(), {back, idle - tick});
    }
    if (past.empty()) continue;
    CarryIn carry_in;
    carry_in.prepare(listed, processors - 1, processors, 0, past, {.tick = tick});
    REQUIRE(carry_in.most_gain(idle_after) >= waited);
    tight += carry_in.most_gain(idle_after) == waited ? 1 : 0;
  }
  CHECK(tight > 4000 / sample_divisor);
}

TEST_CASE("No inequality rules out a run that happens, and each is met exactly", "[checkers]") {
  anneal_each_inequality(0, 40);
}

TEST_CASE("Nor does one after a longer search", "[thorough]") {
  anneal_each_inequality(1, 400 / sample_divisor);
}

TEST_CASE("A proof with a false step is refused", "[checkers]") {
  const TaskSet set = make_set("fp", 2, {{2, 4, 4}, {2, 7, 7}, {4, 7, 7}, {2, 7, 36}});
  REQUIRE(analyse_with("bf", set).witness);
  const auto ending_with = [](Claim last) {
    return Proof{.claims = {{Claim{{2, 0}}}, {Claim{{2, 0}}}, {Claim{{4, 2}}}, {std::move(last)}}};
  };
  CHECK(confirms(set, ending_with({{2, 12}})));
  CHECK(!confirms(set, ending_with({{2, 5}})));
  // With a task set aside, the others' busy stretch need not start at the release.
  CHECK(!confirms(set, ending_with({.milestone = {2, 5}, .past = {{1000, 0}}, .set_aside = {0}})));
  CHECK(!confirms(set, ending_with({.milestone = {2, 12}, .past = {{1000, 0}}, .set_aside = {0, 0}})));
  CHECK(!confirms(set, ending_with({.milestone = {2, 12}, .past = {{1000, 1000}}})));
  CHECK(!confirms(set, ending_with({.milestone = {2, 12}, .past = {{1000, 0}, {900, 1}}})));
  // Nothing is computed from an entry that is out of range, which the sanitizers would see.
  const Ticks least = std::numeric_limits<Ticks>::min();
  CHECK(!confirms(set, ending_with({.milestone = {2, 12}, .past = {{1000, 0}, {least, 0}, {1, 0}}})));
  CHECK(!confirms(
      set, ending_with({.milestone = {2, 5}, .cases = {{2}, {CaseNode::leaf, 12}, {CaseNode::leaf, 5}}})));
  CHECK(!confirms(set, ending_with({.milestone = {2, 12}, .cases = {{2}, {CaseNode::leaf, 12}}})));
  const TaskSet blocked = make_set("np-fp", 1, {{1, 9, 9}, {3, 9, 9}});
  const auto starting_with = [](Claim first) { return Proof{.claims = {{std::move(first)}, {}}}; };
  CHECK(confirms(blocked, starting_with({{1, 3}})));
  CHECK(!confirms(blocked, starting_with({{1, 2}})));
  CHECK(!confirms(blocked, starting_with({.milestone = {1, 3}, .stretches = {{1, 3}}})));
}

}  // namespace schedcheck::test
