// Exact worst-case response times, narrowed from both sides so that a limit still leaves proved bounds.
#pragma once

#include "model/problem.hpp"
#include "runtime/context.hpp"

namespace schedcheck {

// By task, in the problem's order. Lower bounds have been seen in a run; upper bounds are proved.
class ResponseTimes {
 public:
  // Starts from what a short periodic run shows.
  ResponseTimes(const Problem& problem, Context& context);

  [[nodiscard]] const std::vector<ResponseBounds>& bounds() const { return bounds_; }
  [[nodiscard]] bool exact() const;

  void raise_lower_bounds(const std::vector<Ticks>& seen);
  void lower_upper_bound(std::size_t task, Ticks proved);

  // For a schedulable set. Throws Stopped if a limit comes first.
  void narrow(const std::string& algorithm);

 private:
  enum class Outcome { exceeded, holds, undecided };

  [[nodiscard]] Ticks upper(std::size_t task) const {
    return bounds_[task].upper.value_or(problem_.task(task).deadline);
  }
  void observe(std::vector<Release> releases);
  void apply_closed_forms();
  void explore_every_run();
  Outcome ask(const std::string& algorithm, std::size_t task, Ticks response, Work work);
  void bisect(const std::string& algorithm, std::size_t task, Work work);

  const Problem& problem_;
  Context& context_;
  std::vector<ResponseBounds> bounds_;
};

}  // namespace schedcheck
