#include "reports/pictures/svg.hpp"

#include <fmt/format.h>

#include <array>

#include "model/formats/text.hpp"
#include "model/formats/utf8.hpp"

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
