// The flags of each command, their values, and what a mistyped one was meant to be.
#pragma once

#include <map>

#include "cli/arguments.hpp"

namespace CLI {
class App;
}

namespace schedcheck::cli {

// By flag, without its dashes, where there is a fixed list.
using Choices = std::map<std::string, std::vector<std::string>>;

// Parsing with `app` then fills in `arguments`, whose command must be set.
Choices declare_flags(CLI::App& app, Arguments& arguments);

// These throw InputError.
std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most);
double parse_seconds(const std::string& text);
std::uint64_t parse_size(const std::string& text);
Shard parse_shard(const std::string& text);

// "1.5", or "FROM:TO:STEP". In millionths, so that a sweep ends exactly where it should.
std::vector<std::int64_t> parse_utilisations(const std::string& text);

std::vector<std::string> parse_columns(const std::string& text);

// In any case; it is returned in lower case.
std::string one_of(const std::string& text, const std::vector<std::string>& choices);

std::optional<std::string> nearest_word(const std::string& word, const std::vector<std::string>& known);

// It also knows what other tools call our flags.
std::optional<std::string> nearest_flag(const std::string& flag, const std::vector<std::string>& known);

}  // namespace schedcheck::cli
