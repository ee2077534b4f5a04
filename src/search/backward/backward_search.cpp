#include "search/backward/backward_search.hpp"

#include "search/antichain/antichain_search.hpp"
#include "search/backward/backward_rules.hpp"

namespace schedcheck {
namespace {

class BackwardSearch final : public Engine {
 public:
  BackwardSearch(const Problem& problem, const Progress& progress, ProvedResponses& proved, Context& context,
                 std::size_t width)
      : problem_(problem), progress_(progress), proved_(proved), context_(context), width_(width) {}

  std::optional<Answer> advance() override {
    if (all_proved(proved_)) return Answer{};
    if (proved_[victim_]) next_victim();
    if (!search_) {
      search_ = make_antichain_search(make_backward_rules(problem_, progress_, victim_, context_), context_,
                                      width_);
    }
    std::optional<Answer> answer = search_->advance();
    if (answer && answer->fails) return answer;
    if (answer) proved_[victim_] = problem_.allowed[victim_];
    if (search_->exhausted()) next_victim();
    return std::nullopt;
  }

 private:
  void next_victim() {
    search_.reset();
    do {
      victim_ = (victim_ + 1) % problem_.size();
      if (victim_ == 0 && width_ != unlimited_width) width_ *= 3;
    } while (proved_[victim_]);
  }

  const Problem& problem_;
  const Progress& progress_;
  ProvedResponses& proved_;
  Context& context_;
  std::size_t width_;
  std::size_t victim_ = 0;
  std::unique_ptr<Engine> search_;
};

}  // namespace

void record_responses(const Problem& problem, const Progress& progress, ProvedResponses& proved) {
  for (std::size_t task = 0; task < problem.size(); ++task) {
    if (!progress.may_fail(task)) proved[task] = progress.bound().table(task).oldest_with(1) + 1;
  }
}

std::unique_ptr<Engine> make_backward_search(const Problem& problem, const Progress& progress,
                                             ProvedResponses& proved, Context& context) {
  return std::make_unique<BackwardSearch>(problem, progress, proved, context, unlimited_width);
}

std::unique_ptr<Engine> make_backward_beam(const Problem& problem, const Progress& progress,
                                           ProvedResponses& proved, Context& context) {
  constexpr std::size_t first_width = 4;
  return std::make_unique<BackwardSearch>(problem, progress, proved, context, first_width);
}

}  // namespace schedcheck
