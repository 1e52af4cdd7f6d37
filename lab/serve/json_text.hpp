#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "model/json_string.hpp"

namespace packlab::serve {

/// A value for the page, already written.
class Json {
public:
    using Members = std::initializer_list<std::pair<std::string_view, Json>>;

    // NOLINTBEGIN(google-explicit-constructor): so that an answer reads as it will be written.
    Json() = default;
    Json(const std::string& text) : text_(json_string(text)) {}
    Json(std::string_view text) : text_(json_string(text)) {}
    Json(const char* text) : text_(json_string(text)) {}
    Json(bool flag) : text_(flag ? "true" : "false") {}
    template <std::integral Whole>
    Json(Whole number) : text_(std::to_string(number)) {}
    // NOLINTEND(google-explicit-constructor)

    static Json object(Members members) {
        std::string text;
        for (const auto& [key, value] : members) {
            text.append(text.empty() ? "" : ",").append(json_string(key)).append(":").append(value.text_);
        }
        return written("{" + text + "}");
    }

    template <class Range, class Writer>
    static Json list(const Range& range, const Writer& json_of) {
        std::string text;
        for (const auto& element : range) {
            text.append(text.empty() ? "" : ",").append(Json(json_of(element)).text_);
        }
        return written("[" + text + "]");
    }

    template <class Range>
    static Json list(const Range& range) {
        return list(range, [](const auto& element) { return element; });
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    static Json written(std::string text) {
        Json json;
        json.text_ = std::move(text);
        return json;
    }

    std::string text_ = "null";
};

}  // namespace packlab::serve
