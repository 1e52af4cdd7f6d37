#include "lab/inputs/limits.hpp"

namespace packlab {

std::int64_t whole_within(std::string name, double least, double most, std::string_view text, const Location& where) {
    return std::get<std::int64_t>(parse_value(Parameter::whole(std::move(name), 0, least, most, ""), text, where));
}

int parse_threads(std::string_view text, const Location& where, std::string name) {
    return static_cast<int>(whole_within(std::move(name), 1, 1024, text, where));
}

std::int64_t parse_seed(std::string_view text, const Location& where) {
    return whole_within("seed", 0, 1e15, text, where);
}

std::int64_t parse_evaluations(std::string_view text, const Location& where) {
    return whole_within("evaluations", 1, 1e15, text, where);
}

double parse_seconds(std::string_view text, const Location& where, std::string name) {
    return std::get<double>(parse_value(Parameter::real(std::move(name), 0, 0.001, 1e7, ""), text, where));
}

int parse_repeats(std::string_view text, const Location& where) {
    return static_cast<int>(whole_within("repeats", 1, 1e4, text, where));
}

}  // namespace packlab
