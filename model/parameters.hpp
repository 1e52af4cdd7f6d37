#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/errors.hpp"

namespace packlab {

using ParameterValue = std::variant<bool, std::int64_t, double, std::string>;

/// What a solver or a generator declares of one parameter. Its type is that of its default.
struct Parameter {
    std::string name;
    std::string help;
    ParameterValue default_value;
    double least = 0;
    double most = 0;
    std::vector<std::string> choices;

    static Parameter flag(std::string name, bool default_value, std::string help);
    static Parameter whole(std::string name, std::int64_t default_value, double least, double most, std::string help);
    static Parameter real(std::string name, double default_value, double least, double most, std::string help);
    static Parameter choice(std::string name, std::string default_value, std::vector<std::string> choices,
                            std::string help);
};

std::string to_text(const ParameterValue& value);
std::string to_json(const ParameterValue& value);

/// The values that the parameter takes, in words.
std::string range_text(const Parameter& parameter);

/// Throws InputError unless `text` is a value in the parameter's range.
ParameterValue parse_value(const Parameter& parameter, std::string_view text, const Location& where);

/// Throws InputError, with a suggestion, if `owner` declares no such parameter.
const Parameter& find_parameter(const std::vector<Parameter>& declared, std::string_view owner, std::string_view name,
                                const Location& where);

/// A checked value for every declared parameter.
class Parameters {
public:
    using Values = std::map<std::string, ParameterValue, std::less<>>;

    /// Starts from the defaults.
    explicit Parameters(const std::vector<Parameter>& declared);

    void set(const Parameter& parameter, std::string_view text, const Location& where);

    [[nodiscard]] bool flag(std::string_view name) const { return std::get<bool>(at(name)); }
    [[nodiscard]] std::int64_t whole(std::string_view name) const { return std::get<std::int64_t>(at(name)); }
    [[nodiscard]] double real(std::string_view name) const { return std::get<double>(at(name)); }
    [[nodiscard]] const std::string& choice(std::string_view name) const { return std::get<std::string>(at(name)); }
    [[nodiscard]] const ParameterValue& at(std::string_view name) const;
    [[nodiscard]] const Values& values() const { return values_; }

private:
    Values values_;
};

/// A JSON object, with its keys in alphabetical order.
std::string to_json(const Parameters::Values& values);

}  // namespace packlab
