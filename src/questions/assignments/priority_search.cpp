// Looks for an order of fixed priorities that works: first among likely ones, and then among all.
//
// Invariant: an order is ruled out only by a run that misses. The exact search fills the places from the top,
// and tries each remaining task right below those placed, without the rest. If it misses there, it does in
// every order that starts so: the rest may stay away, if arrivals are sporadic, and otherwise cannot help it,
// if the set is predictable. Where neither holds, only whole orders are judged.
#include "engines/bounds/one_processor.hpp"
#include "model/periodic_pattern.hpp"
#include "model/task_fields.hpp"
#include "questions/assignments/assignment.hpp"
#include "questions/assignments/likely_orders.hpp"
#include "questions/assignments/remembered.hpp"
#include "questions/prober.hpp"
#include "questions/rounds.hpp"
#include "text/strings.hpp"
#include "verdict/instant_tests.hpp"

namespace schedcheck {
namespace {

// For one cluster.
class OrderSearch {
 public:
  OrderSearch(Question question, const std::string& algorithm, Context& context)
      : order(textbook_orders(question.set)[0]),
        question_(std::move(question)),
        context_(context),
        prober_(algorithm, context),
        likely_(textbook_orders(question_.set)),
        is_predictable_(is_predictable(question_.set)),
        verdicts_(context.tuning) {}

  [[nodiscard]] bool is_open() const { return is_open_; }
  [[nodiscard]] std::size_t orders_tried() const { return tried_; }

  // The order that works, or else one with a miss, and the verdict on all orders.
  Order order;
  Result result;

  void run_round(Work work) {
    work_ = work;
    if (rounds_++ == 0 && settle_at_once()) return;
    const Work round = work * context_.tuning.probes_a_round;
    if (try_each(likely_)) return;
    std::optional<Order> found;
    context_.budget.within(round, [&] { found = order_by_bound(); });
    if (found && try_each({*found})) return;
    context_.budget.within(round, [&] {
      Order placed;
      Order left = likely_[0];
      const Outcome outcome = extend(placed, left);
      if (outcome == Outcome::ruled_out) result.verdict = Verdict::unschedulable;
      if (outcome == Outcome::unanswerable)
        result.reason = "some orders can be neither proved nor shown to miss";
      is_open_ = outcome == Outcome::open;
    });
  }

 private:
  // From best to worst for ending the search.
  enum class Outcome : std::uint8_t { found, ruled_out, unanswerable, open };

  // Cases that need no search.
  bool settle_at_once() {
    const TaskSet& set = question_.set;
    if (question_.unrounded) return false;
    const Problem problem(set);
    bool none_works = find_overlong_job(problem) || is_overloaded(problem);
    // On one processor a task's response depends on which tasks are above it, and not on their order.
    if (!none_works && set.processors == 1 && !problem.periodic() && context_.has(Shortcut::one_processor)) {
      bool is_exact = true;
      const AudsleyOutcome best = assign_from_the_bottom(order, [&](const Order& above) {
        question_.set_order(completed(above));
        const std::optional<bool> fits =
            meets_its_deadline(Problem(question_.set), above.size() - 1, context_.budget);
        is_exact = is_exact && fits;
        return fits.value_or(false);
      });
      none_works = is_exact && !best.is_complete;
      if (best.is_complete) likely_.insert(likely_.begin() + 1, best.order);
    }
    if (none_works) result.verdict = Verdict::unschedulable;
    is_open_ = !none_works;
    return none_works;
  }

  std::optional<Order> order_by_bound() {
    const auto& efforts = context_.tuning.bound_efforts;
    BoundEffort effort = efforts.at(std::min(effort_, efforts.size() - 1));
    effort.on_tick = !question_.set.any_tick;
    const TaskSet& set = question_.set;
    const AudsleyOutcome bottom_up = assign_from_the_bottom(
        likely_[0], [&](const Order& above) { return last_fits_by_bound(set, above, effort, context_); });
    std::optional<Order> found =
        bottom_up.is_complete ? bottom_up.order : repair_by_bound(set, bottom_up.order, effort, context_);
    for (std::size_t start = 0; !found && start < likely_.size() && effort_ < efforts.size(); ++start)
      found = repair_by_bound(set, likely_[start], effort, context_);
    ++effort_;
    return found;
  }

  bool try_each(const std::vector<Order>& orders) {
    return std::any_of(orders.begin(), orders.end(),
                       [&](const Order& each) { return judge(each) == Outcome::found; });
  }

  [[nodiscard]] Order completed(Order start) const {
    std::vector<bool> placed(question_.set.tasks.size());
    for (const std::size_t task : start) placed[task] = true;
    for (const std::size_t task : likely_[0]) {
      if (!placed[task]) start.push_back(task);
    }
    return start;
  }

  // For these tasks alone; `found` says that they are safe.
  Outcome judge(const Order& tasks) {
    context_.budget.spend(200 + 20 * tasks.size());
    if (const auto* known = verdicts_.find(tasks);
        known != nullptr && (known->outcome != Outcome::open || known->work == work_))
      return known->outcome;
    Cluster part = cluster_of(question_.set, 0);
    part.tasks = tasks;
    std::sort(part.tasks.begin(), part.tasks.end());
    question_.set_order(completed(tasks));
    Probe probe = prober_.ask(question_, part, work_);
    ++tried_;
    const Outcome outcome = probe.is_safe()  ? Outcome::found
                            : probe.misses   ? Outcome::ruled_out
                            : probe.is_final ? Outcome::unanswerable
                                             : Outcome::open;
    const bool works = outcome == Outcome::found && tasks.size() == question_.set.tasks.size();
    if (works || (probe.result.witness && !result.witness)) {
      order = question_.set.order;
      result = std::move(probe.result);
      result.verdict = works ? Verdict::schedulable : Verdict::unknown;
      is_open_ = !works;
    }
    verdicts_.keep(tasks, {outcome, work_});
    return outcome;
  }

  // Orders that differ only in these ways behave alike.
  [[nodiscard]] bool is_first_of_its_kind(const Order& placed, const Order& left,
                                          std::size_t candidate) const {
    const auto place_in = [](const Order& list, std::size_t task) {
      return std::find(list.begin(), list.end(), task);
    };
    // The first m tasks never wait.
    if (is_predictable_ && !placed.empty() && std::ssize(placed) < question_.set.processors &&
        place_in(likely_[0], candidate) < place_in(likely_[0], placed.back()))
      return false;
    return std::none_of(left.begin(), place_in(left, candidate), [&](std::size_t other) {
      return times_of(question_.real_set().tasks[other]) == times_of(question_.real_set().tasks[candidate]);
    });
  }

  // `left` has the other tasks, in the likeliest order. All levels share the two, as there may be thousands.
  Outcome extend(Order& placed, Order& left) {
    if (left.empty()) return judge(placed);
    std::vector<Outcome> next(left.size(), Outcome::found);
    for (std::size_t index = 0; index < left.size() && !needs_every_job(question_.set); ++index) {
      placed.push_back(left[index]);
      next[index] = judge(placed);
      placed.pop_back();
      if (next[index] == Outcome::ruled_out) return Outcome::ruled_out;
    }
    Outcome worst = Outcome::ruled_out;
    for (std::size_t index = 0; index < left.size(); ++index) {
      if (!is_first_of_its_kind(placed, left, left[index])) continue;
      const auto place = static_cast<std::ptrdiff_t>(index);
      placed.push_back(left[index]);
      left.erase(left.begin() + place);
      // Below a start that is not proved, no order will be; but all of them may yet be ruled out.
      const Outcome outcome =
          next[index] == Outcome::open && rounds_ % 2 == 1 ? Outcome::open : extend(placed, left);
      left.insert(left.begin() + place, placed.back());
      placed.pop_back();
      if (outcome == Outcome::found) return outcome;
      worst = std::max(worst, outcome);
    }
    return worst;
  }

  Question question_;
  Context& context_;
  Prober prober_;
  std::vector<Order> likely_;
  bool is_predictable_;
  Remembered<Outcome> verdicts_;
  Work work_ = 0;
  std::size_t rounds_ = 0;
  std::size_t effort_ = 0;
  std::size_t tried_ = 0;
  bool is_open_ = true;
};

}  // namespace

Assignment assign_priorities(const Question& question, const std::string& algorithm, Context& context) {
  priority_search_scope.demand(question.set, "the search for priorities");
  const std::vector<Cluster> clusters = clusters_of(question.set);
  std::deque<OrderSearch> searches;
  for (const Cluster& cluster : clusters) searches.emplace_back(question.alone(cluster), algorithm, context);
  const auto is_hopeless = [](const OrderSearch& search) {
    return search.result.verdict == Verdict::unschedulable;
  };
  const std::optional<std::string> stopped = reason_if_stopped([&] {
    in_growing_rounds(context.tuning.assignment_rounds, [&](Work work) {
      bool open = false;
      std::size_t tried = 0;
      for (OrderSearch& search : searches) {
        if (search.is_open()) search.run_round(work);
        open = open || search.is_open();
        tried += search.orders_tried();
      }
      context.status.design = "no order yet, after " + counted(tried, "check");
      return open && std::none_of(searches.begin(), searches.end(), is_hopeless);
    });
  });
  Assignment found{question};
  Order order;
  for (std::size_t index = 0; index < clusters.size(); ++index) {
    const OrderSearch& search = searches[index];
    for (const std::size_t task : search.order) order.push_back(clusters[index].tasks[task]);
    const bool is_worse = is_hopeless(search) || (search.result.verdict == Verdict::unknown &&
                                                  found.result.verdict == Verdict::schedulable);
    if (index > 0 && !is_worse) continue;
    found.result = search.result;
    if (search.result.witness)
      found.result.witness = in_terms_of_the_set(*search.result.witness, clusters[index]);
  }
  if (found.result.verdict != Verdict::unknown) {
    found.question->set_order(order);
    return found;
  }
  Assignment nothing;
  nothing.result.reason = stopped.value_or(found.result.reason);
  return nothing;
}

}  // namespace schedcheck
