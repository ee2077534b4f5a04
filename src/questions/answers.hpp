// The steps of answer_question(): check the request, answer it in one of these ways, and weigh the proof.
#pragma once

#include "questions/answer_question.hpp"
#include "verdict/decide.hpp"

namespace schedcheck {

// Throws std::invalid_argument, with the cause, for a set or options that make no sense. The set may have 0
// processors, to ask for the fewest.
void validate_request(const TaskSet& set, const Options& options);

Findings answer_by_cluster(const Question& question, const Options& options, const Listener& listener,
                           Context& context);

// The verdict is that of the set as given.
Findings answer_with_margins(const Question& question, const Options& options, const Listener& listener,
                             Context& context);

Findings answer_with_assignment(const Question& question, const Options& options, const Listener& listener,
                                Context& context);

// Whether a result that holds the proof is sure to be within the limits of `verify`.
bool can_be_stored(const proof::Proof& proof);

struct ProcessorCount {
  FewestProcessors range;
  Decision decision;  // for the fewest, or the count at which the range starts, or a processor for each task
};

ProcessorCount find_fewest_processors(const Question& question, const std::string& algorithm,
                                      Context& context);

}  // namespace schedcheck
