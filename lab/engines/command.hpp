#pragma once

// The command of an outside solver or generator: words with placeholders such as {instance}.

#include <map>
#include <set>

#include "model/formats/node.hpp"
#include "model/parameters.hpp"

namespace packlab::outside {

/// The text of each placeholder, by its name.
using Fillings = std::map<std::string, std::string>;

/// Refuses anything but a list of words, and a placeholder that is not known.
std::vector<std::string> words_of(const Node& command, const std::vector<std::string>& known);

std::set<std::string> placeholders_in(const std::vector<std::string>& words);
bool has_placeholder(const Node& command, const std::string& name);

/// Any other placeholder stays.
std::vector<std::string> filled_in(const std::vector<std::string>& words, const Fillings& fillings);

/// A number, if that is written just so; else the text.
ParameterValue value_in(const std::string& text);

}  // namespace packlab::outside
