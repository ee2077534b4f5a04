#include "questions/assignments/packer.hpp"

#include "model/periodic_pattern.hpp"
#include "model/task_fields.hpp"

namespace schedcheck {
namespace {

using Fit = BinJudge::Fit;

// Loads only steer, and rule out only what is over by far more than their rounding.
constexpr double rounding_allowance = 1e-6;

Bin with(Bin bin, std::size_t task) {
  bin.insert(std::upper_bound(bin.begin(), bin.end(), task), task);
  return bin;
}

}  // namespace

BinJudge::BinJudge(const Question& own_question, const std::string& algorithm, Context& context)
    : question(own_question), context_(context), prober_(algorithm, context), known_(context.tuning) {}

// On a coarser tick, jobs need no more than their real wcets, and come no sooner than the rounded periods.
double BinJudge::load(const Bin& bin) const {
  const double per_tick = question.unrounded ? static_cast<double>(question.unrounded->per_tick) : 1;
  double sum = 0;
  for (const std::size_t task : bin)
    sum += static_cast<double>(question.real_set().tasks[task].wcet) /
           (per_tick * static_cast<double>(question.set.tasks[task].period));
  return sum;
}

bool BinJudge::is_overloaded(const Bin& bin) const { return load(bin) > 1 + rounding_allowance; }

Fit BinJudge::judge(const Bin& bin, Work work) {
  context_.budget.spend(100 + 10 * bin.size());
  if (bin.empty()) return Fit::fits;
  if (is_overloaded(bin)) return Fit::misses;
  if (const auto* known = known_.find(bin);
      known != nullptr && (known->outcome != Fit::open || known->work >= work))
    return known->outcome;
  context_.budget.spend(4 * microseconds_of_work + 500 * bin.size());
  const Probe probe = prober_.ask(question, {{0}, bin}, work);
  const Fit fit = probe.is_safe()  ? Fit::fits
                  : probe.misses   ? Fit::misses
                  : probe.is_final ? Fit::unanswerable
                                   : Fit::open;
  known_.keep(bin, {fit, work});
  return fit;
}

Packer::Packer(BinJudge& judge, Packing pinned, std::vector<bool> usable, Context& context)
    : judge_(judge),
      set_(judge.question.set),
      pinned_(std::move(pinned)),
      usable_(std::move(usable)),
      context_(context),
      levels_(priority_levels(set_)),
      misses_stay_(!needs_every_job(set_)) {
  for (std::size_t task = 0; task < set_.tasks.size(); ++task) {
    if (set_.tasks[task].cpus.empty()) by_load_.push_back(task);
  }
  const std::vector<std::size_t> order = task_order(set_);
  place_in_order_.resize(order.size());
  for (std::size_t place = 0; place < order.size(); ++place) place_in_order_[order[place]] = place;
  std::stable_sort(by_load_.begin(), by_load_.end(),
                   [&](std::size_t a, std::size_t b) { return judge.load({a}) > judge.load({b}); });
}

// Of the empty ones, only the first.
std::vector<std::size_t> Packer::processors_by(Rule rule, const Packing& packing) const {
  std::vector<std::pair<double, std::size_t>> keyed;
  bool has_empty = false;
  for (std::size_t cpu = 0; cpu < packing.size(); ++cpu) {
    if (!usable_[cpu] || (packing[cpu].empty() && std::exchange(has_empty, true))) continue;
    const double load = judge_.load(packing[cpu]);
    keyed.emplace_back(rule == Rule::worst_fit  ? load
                       : rule == Rule::best_fit ? -load
                       : packing[cpu].empty()   ? 1
                                                : 0,
                       cpu);
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<std::size_t> cpus;
  cpus.reserve(keyed.size());
  for (const auto& [key, cpu] : keyed) cpus.push_back(cpu);
  return cpus;
}

Fit Packer::judge_all(const Packing& packing, Work work) {
  Fit worst = Fit::fits;
  for (const Bin& bin : packing) {
    const Fit fit = judge_.judge(bin, work);
    if (fit == Fit::misses) return fit;
    worst = std::max(worst, fit);
  }
  return worst;
}

std::optional<Packing> Packer::pack(const std::vector<std::size_t>& tasks, Rule rule, Work work) {
  Packing packing = pinned_;
  for (const std::size_t task : tasks) {
    const std::vector<std::size_t> cpus = processors_by(rule, packing);
    const auto takes_it = [&](std::size_t cpu) {
      return judge_.judge(with(packing[cpu], task), work) == Fit::fits;
    };
    const auto chosen = std::find_if(cpus.begin(), cpus.end(), takes_it);
    if (chosen == cpus.end()) return std::nullopt;
    packing[*chosen] = with(packing[*chosen], task);
  }
  return judge_all(packing, work) == Fit::fits ? std::optional(packing) : std::nullopt;
}

// Moves a task from a fuller processor to an emptier one, for as long as that lowers the larger load of the
// two.
void Packer::even_out(Packing& packing, Work work) {
  const auto try_to_move = [&](std::size_t from, std::size_t to) {
    for (const std::size_t task : Bin(packing[from])) {
      Bin less = packing[from];
      std::erase(less, task);
      Bin more = with(packing[to], task);
      if (!set_.tasks[task].cpus.empty() ||
          judge_.load(more) + rounding_allowance >= judge_.load(packing[from]))
        continue;
      if (judge_.judge(more, work) != Fit::fits || judge_.judge(less, work) != Fit::fits) continue;
      packing[from] = std::move(less);
      packing[to] = std::move(more);
      return true;
    }
    return false;
  };
  for (bool moved = true; moved;) {
    const std::vector<std::size_t> cpus = processors_by(Rule::worst_fit, packing);
    moved = false;
    for (std::size_t from = cpus.size(); !moved && from-- > 0;) {
      for (std::size_t to = 0; !moved && to < from; ++to) moved = try_to_move(cpus[from], cpus[to]);
    }
  }
}

std::optional<Packing> Packer::by_heuristics(Work work) {
  const auto sorted_by = [&](const auto& key) {
    std::vector<std::size_t> tasks = by_load_;
    std::stable_sort(tasks.begin(), tasks.end(),
                     [&](std::size_t a, std::size_t b) { return key(set_.tasks[a]) < key(set_.tasks[b]); });
    return tasks;
  };
  const auto by_density = sorted_by([](const Task& task) {
    return static_cast<double>(std::min(task.deadline - task.jitter, task.period)) /
           static_cast<double>(task.wcet);
  });
  const auto by_deadline = sorted_by([](const Task& task) { return task.deadline - task.jitter; });
  for (const Rule rule : {Rule::worst_fit, Rule::best_fit, Rule::first_fit}) {
    for (const std::vector<std::size_t>& tasks : {by_load_, by_density, by_deadline}) {
      if (std::optional<Packing> packing = pack(tasks, rule, work)) return packing;
    }
  }
  return std::nullopt;
}

Fit Packer::place_from(std::size_t next, std::size_t last_cpu, Packing& packing, Work work) {
  if (next == by_load_.size()) return judge_all(packing, work);
  // Room that is too small for the lightest task is lost.
  double room = -judge_.load({by_load_.begin() + static_cast<std::ptrdiff_t>(next), by_load_.end()});
  for (std::size_t cpu = 0; cpu < packing.size(); ++cpu) {
    const double spare = 1 + rounding_allowance - judge_.load(packing[cpu]);
    room += usable_[cpu] && spare >= judge_.load({by_load_.back()}) ? spare : 0;
  }
  context_.budget.spend(20 * set_.tasks.size());
  if (room < 0) return Fit::misses;
  const std::size_t task = by_load_[next];
  // Two like tasks may change places if they rank alike against all others, as neighbours in the order do.
  const bool repeats = next > 0 && place_in_order_[task] == place_in_order_[by_load_[next - 1]] + 1 &&
                       (set_.ties == TieBreak::file || levels_[task] == levels_[by_load_[next - 1]]) &&
                       times_of(judge_.question.real_set().tasks[task]) ==
                           times_of(judge_.question.real_set().tasks[by_load_[next - 1]]);
  Fit worst = Fit::misses;
  for (const std::size_t cpu : processors_by(Rule::first_fit, packing)) {
    if (repeats && cpu < last_cpu) continue;
    Bin before = std::exchange(packing[cpu], with(packing[cpu], task));
    const bool is_ruled_out =
        misses_stay_ ? judge_.judge(packing[cpu], work) == Fit::misses : judge_.is_overloaded(packing[cpu]);
    const Fit fit = is_ruled_out ? Fit::misses : place_from(next + 1, cpu, packing, work);
    if (fit == Fit::fits) return fit;
    worst = std::max(worst, fit);
    packing[cpu] = std::move(before);
  }
  return worst;
}

Fit Packer::by_search(Work work, Packing& found) {
  if (misses_stay_ && judge_all(pinned_, work) == Fit::misses) return Fit::misses;
  found = pinned_;
  return place_from(0, 0, found, work);
}

Packing Packer::evenly() const {
  Packing packing = pinned_;
  for (const std::size_t task : by_load_) {
    Bin& emptiest = packing[processors_by(Rule::worst_fit, packing).at(0)];
    emptiest = with(emptiest, task);
  }
  return packing;
}

}  // namespace schedcheck
