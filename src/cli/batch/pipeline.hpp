// Checks sets on several threads, and hands on their records in input order.
#pragma once

#include <functional>

#include "cli/batch/record.hpp"

namespace schedcheck::cli {

struct Pipeline {
  unsigned threads;
  std::function<std::optional<BatchItem>()> next;  // never called on two threads at once
  std::function<BatchRecord(const BatchItem&)> check;
  // Called on the caller's thread, at least ten times a second, with whatever records are next in order.
  std::function<void(const std::vector<BatchRecord>&)> deliver;
};

// After a signal, records that it may have cut short are not delivered. An exception from any of the
// functions stops the run as a signal would, and is rethrown.
void run_pipeline(const Pipeline& pipeline);

}  // namespace schedcheck::cli
