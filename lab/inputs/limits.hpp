#pragma once

#include <cstdint>
#include <string_view>

#include "model/parameters.hpp"

namespace packlab {

// The numbers that both the command line and an experiment take. Each reader throws InputError.

std::int64_t whole_within(std::string name, double least, double most, std::string_view text, const Location& where);
int parse_threads(std::string_view text, const Location& where, std::string name = "threads");
std::int64_t parse_seed(std::string_view text, const Location& where);
std::int64_t parse_evaluations(std::string_view text, const Location& where);
double parse_seconds(std::string_view text, const Location& where, std::string name = "seconds");
int parse_repeats(std::string_view text, const Location& where);

}  // namespace packlab
