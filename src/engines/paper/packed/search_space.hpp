// The automaton as a search sees it. States are packed into words, and the steps come from the packed
// automaton where that takes the problem, and otherwise from the general one.
#pragma once

#include "checkers/proof/table.hpp"
#include "engines/paper/packed/packed_automaton.hpp"

namespace schedcheck {

class SearchSpace {
 public:
  explicit SearchSpace(const Problem& problem);
  SearchSpace(const SearchSpace&) = delete;
  SearchSpace& operator=(const SearchSpace&) = delete;

  [[nodiscard]] const StateLayout& layout() const { return layout_; }
  [[nodiscard]] const Trace& trace() const { return trace_; }
  [[nodiscard]] std::vector<Word> start() const { return layout_.pack(Automaton::initial_state(problem_)); }

  // Calls visit(successor, fails) until it returns false.
  template <class Visit>
  void for_each_successor(const Word* state, Visit&& visit) {
    packed_ ? packed_->for_each_successor(state, visit) : take_general_step(state, std::ref(visit));
  }

  // The run that leads along `path`, which begins at the start state.
  Run run_along(const std::vector<std::vector<Word>>& path);

  // As a proof lists a state.
  void add_row(const Word* state, proof::Table& states) const;

 private:
  void take_general_step(const Word* state, const std::function<bool(const Word*, bool)>& visit);

  const Problem& problem_;
  StateLayout layout_;
  Trace trace_;
  std::optional<PackedAutomaton> packed_;
  std::optional<Automaton> general_;
  std::vector<Word> successor_;
};

}  // namespace schedcheck
