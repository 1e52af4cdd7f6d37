#include "reports/plan/html_parts.hpp"

#include <fmt/format.h>

#include "reports/pictures/svg.hpp"

namespace packlab::reports {

std::string table_row(std::string_view tag, const std::vector<std::string>& cells) {
    std::string html = "<tr>";
    for (const std::string& cell : cells) {
        html += fmt::format("<{0}>{1}</{0}>", tag, xml_text(cell));
    }
    return html + "</tr>\n";
}

std::string bullet_list(const std::vector<std::string>& lines) {
    std::string html = "<ul>\n";
    for (const std::string& line : lines) {
        html += fmt::format("<li{}>{}</li>\n",
                            line.starts_with("Warning") || line.starts_with("Left out") ? R"( class="warning")" : "",
                            xml_text(line));
    }
    return html + "</ul>\n";
}

}  // namespace packlab::reports
