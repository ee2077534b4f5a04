// A result for a person.
#pragma once

#include "input/reader.hpp"
#include "questions/answer_question.hpp"
#include "report/page.hpp"
#include "report/timeline.hpp"

namespace schedcheck {

// The witness that the findings hold, and the number of processors it is for.
struct ShownMiss {
  Timeline timeline;
  int processors;
  std::string platform;  // the scheduler, and the processors that the picture is of
};

ShownMiss shown_miss(const Question& question, int processors, const Witness& witness);

std::optional<ShownMiss> miss_to_show(const Question& question, const Findings& findings);

// "edf on 2 processors"
std::string describe_platform(const std::string& scheduler, int processors);

std::string describe_unread(const std::vector<std::string>& keys);

std::string verdict_line(const Input& input, const Findings& findings, const Style& style);

// What follows the verdict line.
std::string text_details(const Input& input, const Options& options, const Findings& findings,
                         const Style& style);

void add_margins(const Question& question, const Result& result, Page& page);

// The design questions that apply to a set which is not proved, and have not been asked.
std::vector<std::string> design_suggestions(const Question& question, const Options& options,
                                            const Findings& findings);

// `varying_processors` is for a search for the fewest.
std::string progress_text(const Statistics& so_far, const Status& status, bool varying_processors);

// Said once, when it first applies: what the wait can and cannot bring, and how to end it.
std::string waiting_advice(const Status& status, bool has_time_limit);

}  // namespace schedcheck
