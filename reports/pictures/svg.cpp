#include "reports/pictures/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/formats/utf8.hpp"
#include "model/text.hpp"

namespace packlab::reports {

std::string xml_text(std::string_view text) {
    std::string escaped;
    for (const char c : printable(on_one_line(text))) {
        const bool is_markup = std::string_view("&<>\"'").find(c) != std::string_view::npos;
        escaped += is_markup ? fmt::format("&#{};", int{c}) : std::string(1, c);
    }
    return escaped;
}

std::string_view colour_of(std::size_t index) {
    constexpr std::array<std::string_view, 8> colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                                      "#E69F00", "#56B4E9", "#000000", "#999999"};
    return colours[index % colours.size()];
}

std::string item_colour(std::size_t item, double light) {
    // Hues a golden angle apart, in three tints.
    const double hue = 3.4 + 2.292 * static_cast<double>(item);
    const double tint = std::array{0.42, 0.6, 0.3}[item / 5 % 3];
    const auto channel = [&](double offset) {
        const double pure = std::clamp(std::abs(std::fmod(hue + offset, 6) - 3) - 1, 0.0, 1.0);
        return std::lround(255 * light * (tint + (0.95 - tint) * pure));
    };
    return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(4), channel(2));
}

std::string html_page(std::string_view title, std::string_view style, std::string_view body) {
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>{}</title>\n<style>{}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
        xml_text(title), style, body);
}

std::string svg_picture(double width, double height, std::string_view title, std::string_view content) {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
        R"(font-family="Helvetica, Arial, sans-serif" font-size="13" role="img">)"
        "\n<title>{2}</title>\n"
        R"(<rect width="100%" height="100%" fill="white"/>)"
        "\n{3}</svg>\n",
        width, height, xml_text(title), content);
}

std::string svg_text(double x, double y, std::string_view anchor, std::string_view text, std::string_view attributes) {
    return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}{}>{}</text>\n", x, y, anchor,
                       attributes.empty() ? "" : " ", attributes, xml_text(text));
}

}  // namespace packlab::reports
