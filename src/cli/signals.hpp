#pragma once

#include <atomic>

namespace schedcheck::cli {

// Set by SIGINT and SIGTERM, once catch_signals() has been called.
std::atomic<bool>& stop_requested();

// Also turns the signals of failed writes into errors, which are reported like any other.
void catch_signals();

// Throws Stopped if a signal has come.
void stop_if_requested();

}  // namespace schedcheck::cli
