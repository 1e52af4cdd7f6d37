#include "model/json_string.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace packlab {

std::string json_string(std::string_view text) {
    const bool is_plain =
        std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; });
    return is_plain ? std::string("\"").append(text).append("\"")
                    : nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace packlab
