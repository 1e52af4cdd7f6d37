#include "model/parameters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "model/decimal.hpp"
#include "model/json_string.hpp"

namespace packlab {

Parameter Parameter::flag(std::string name, bool default_value, std::string help) {
    return {
        .name = std::move(name), .help = std::move(help), .default_value = default_value, .choices = {"true", "false"}};
}

Parameter Parameter::whole(std::string name, std::int64_t default_value, double least, double most, std::string help) {
    return {std::move(name), std::move(help), default_value, least, most};
}

Parameter Parameter::real(std::string name, double default_value, double least, double most, std::string help) {
    return {std::move(name), std::move(help), default_value, least, most};
}

Parameter Parameter::choice(std::string name, std::string default_value, std::vector<std::string> choices,
                            std::string help) {
    return {.name = std::move(name),
            .help = std::move(help),
            .default_value = std::move(default_value),
            .choices = std::move(choices)};
}

std::string to_text(const ParameterValue& value) {
    return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
}

std::string to_json(const ParameterValue& value) {
    return std::holds_alternative<std::string>(value) ? json_string(to_text(value)) : to_text(value);
}

std::string range_text(const Parameter& parameter) {
    if (!parameter.choices.empty()) {
        return fmt::format("{}", fmt::join(parameter.choices, ", "));
    }
    const bool is_whole = std::holds_alternative<std::int64_t>(parameter.default_value);
    return fmt::format("a {}number from {} to {}", is_whole ? "whole " : "", parameter.least, parameter.most);
}

ParameterValue parse_value(const Parameter& parameter, std::string_view text, const Location& where) {
    if (!parameter.choices.empty()) {
        if (std::ranges::find(parameter.choices, text) == parameter.choices.end()) {
            throw InputError(
                where, fmt::format("{} cannot be \"{}\"{}", parameter.name, text, suggestion(text, parameter.choices)));
        }
        return std::holds_alternative<bool>(parameter.default_value) ? ParameterValue(text == "true")
                                                                     : ParameterValue(std::string(text));
    }
    if (std::holds_alternative<std::string>(parameter.default_value)) {
        return std::string(text);
    }
    const bool is_whole = std::holds_alternative<std::int64_t>(parameter.default_value);
    const std::optional<double> number = parse_real(text);
    if (!number || *number < parameter.least || *number > parameter.most ||
        (is_whole && *number != std::floor(*number))) {
        throw InputError(where,
                         fmt::format("{} cannot be \"{}\"; give {}", parameter.name, text, range_text(parameter)));
    }
    return is_whole ? ParameterValue(parse_whole(text, parameter.name, where)) : ParameterValue(*number);
}

const Parameter& find_parameter(const std::vector<Parameter>& declared, std::string_view owner, std::string_view name,
                                const Location& where) {
    const auto found = std::ranges::find(declared, name, &Parameter::name);
    if (found == declared.end()) {
        throw InputError(
            where, fmt::format("{} has no parameter \"{}\"{}", owner, name, suggestion(name, names_of(declared))));
    }
    return *found;
}

Parameters::Parameters(const std::vector<Parameter>& declared) {
    for (const Parameter& parameter : declared) {
        values_.emplace(parameter.name, parameter.default_value);
    }
}

void Parameters::set(const Parameter& parameter, std::string_view text, const Location& where) {
    values_.at(parameter.name) = parse_value(parameter, text, where);
}

const ParameterValue& Parameters::at(std::string_view name) const {
    const auto found = values_.find(name);
    if (found == values_.end()) {
        throw std::logic_error(fmt::format("the parameter \"{}\" was not declared", name));
    }
    return found->second;
}

std::string to_json(const Parameters::Values& values) {
    std::vector<std::string> members;
    members.reserve(values.size());
    for (const auto& [name, value] : values) {
        members.push_back(json_string(name) + ":" + to_json(value));
    }
    return fmt::format("{{{}}}", fmt::join(members, ","));
}

}  // namespace packlab
