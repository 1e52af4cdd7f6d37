#include "lab/engines/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace packlab::outside {
namespace {

bool is_name(std::string_view text) {
    return !text.empty() && std::isdigit(static_cast<unsigned char>(text.front())) == 0 &&
           std::ranges::all_of(text, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
}

/// Replaces each {name} by fill(name), in one pass, so that what is filled in stays text. {{name}} gives {name}.
template <class Fill>
std::string filled(std::string_view word, const Fill& fill) {
    std::string result;
    while (!word.empty()) {
        const std::size_t close = word.front() == '{' ? word.find('}') : std::string_view::npos;
        const std::string_view inside = close != std::string_view::npos ? word.substr(1, close - 1) : "";
        std::size_t taken = 1;
        if (is_name(inside)) {
            result += fill(std::string(inside));
            taken = close + 1;
        } else if (inside.starts_with('{') && is_name(inside.substr(1)) && word.substr(close).starts_with("}}")) {
            result += word.substr(1, close);
            taken = close + 2;
        } else {
            result += word.front();
        }
        word.remove_prefix(taken);
    }
    return result;
}

}  // namespace

std::vector<std::string> words_of(const Node& command, const std::vector<std::string>& known) {
    if (command.kind() != Node::Kind::list || command.elements().empty()) {
        command.refuse(R"(a command is a list of words, such as [python3, solver.py, "{instance}", "{packing}"])");
    }
    std::vector<std::string> words;
    for (const Node& word : command.elements()) {
        if (word.kind() != Node::Kind::scalar) {
            word.refuse(R"(each word of a command is text; put a placeholder in quotes, as "{instance}")");
        }
        filled(word.text(), [&](const std::string& name) {
            if (std::ranges::count(known, name) == 0) {
                word.refuse(fmt::format("there is no placeholder {{{}}}{}", name, suggestion(name, known)));
            }
            return name;
        });
        words.push_back(word.text());
    }
    return words;
}

std::set<std::string> placeholders_in(const std::vector<std::string>& words) {
    std::set<std::string> names;
    for (const std::string& word : words) {
        filled(word, [&](const std::string& name) { return *names.insert(name).first; });
    }
    return names;
}

std::vector<std::string> filled_in(const std::vector<std::string>& words, const Fillings& fillings) {
    std::vector<std::string> result;
    result.reserve(words.size());
    for (const std::string& word : words) {
        result.push_back(filled(word, [&](const std::string& name) {
            return fillings.contains(name) ? fillings.at(name) : "{" + name + "}";
        }));
    }
    return result;
}

ParameterValue value_in(const std::string& text) {
    const std::optional<double> number = parse_real(text);
    return number && fmt::format("{}", *number) == text ? ParameterValue(*number) : ParameterValue(text);
}

bool has_placeholder(const Node& command, const std::string& name) {
    return command.kind() == Node::Kind::list && std::ranges::any_of(command.elements(), [&](const Node& word) {
               return word.kind() == Node::Kind::scalar && placeholders_in({word.text()}).contains(name);
           });
}

}  // namespace packlab::outside
