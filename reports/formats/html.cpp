#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/formats/output.hpp"
#include "reports/pictures/svg.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::reports {
namespace {

constexpr std::string_view report_style = R"css(
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; max-width: 76rem; margin: 2rem auto; padding: 0 1rem; }
h2 { border-bottom: 1px solid #d5dae1; margin-top: 2.5rem; }
p, figcaption { max-width: 52rem; }
figure { margin: 1.8rem 0; overflow-x: auto; break-inside: avoid; }
figcaption { font-weight: 600; margin-bottom: .5rem; }
table { border-collapse: collapse; border-block: 2px solid; font-size: .9rem; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .6rem; text-align: left; vertical-align: top; }
th { border-bottom: 1px solid; vertical-align: bottom; }
tbody tr:nth-child(even) { background: #f3f5f8; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.note, .published { color: #56616f; }
.note { font-size: .85rem; }
svg { max-width: 100%; height: auto; }
)css";

std::string html_prose(std::string_view prose) {
    std::string html;
    for (const Span& span : spans_of(prose)) {
        html += span.is_code ? fmt::format("<code>{}</code>", xml_text(span.text)) : xml_text(span.text);
    }
    return html;
}

std::string html_exhibit(std::string_view caption, std::string_view content, const std::vector<std::string>& notes) {
    const std::string note = html_prose(fmt::format("{}", fmt::join(notes, " ")));
    return fmt::format("<figure>\n<figcaption>{}</figcaption>\n{}{}</figure>\n", html_prose(caption), content,
                       note.empty() ? "" : fmt::format("<p class=\"note\">{}</p>\n", note));
}

struct HtmlOfBlock {
    std::map<std::int64_t, std::size_t> plans;  ///< The number of each linked run's.

    std::string operator()(const Heading& heading) const {
        return fmt::format("<h{0}>{1}</h{0}>\n", heading.is_minor ? 3 : 2, html_prose(heading.text));
    }

    std::string operator()(const Paragraph& block) const { return fmt::format("<p>{}</p>\n", html_prose(block.prose)); }

    std::string operator()(const Table& table) const {
        const auto class_of = [](const Column& column) { return column.is_numeric ? " class=\"number\"" : ""; };
        std::string html = "<table>\n<thead><tr>";
        for (const Column& column : table.columns) {
            html += fmt::format("<th{}>{}</th>", class_of(column), xml_text(column.title));
        }
        html += "</tr></thead>\n<tbody>\n";
        for (const std::vector<Cell>& row : table.rows) {
            html += "<tr>";
            for (std::size_t column = 0; column < row.size(); ++column) {
                const Cell& cell = row[column];
                const std::string text = xml_text(cell.text + cell.mark);
                html += fmt::format("<td{}>", class_of(table.columns[column]));
                if (plans.contains(cell.run)) {
                    html += fmt::format("<a href=\"#plan-{}\">{}</a>", plans.at(cell.run), text);
                } else {
                    html += cell.is_best ? "<b>" + text + "</b>" : text;
                }
                html += cell.margin.empty() ? "" : "&nbsp;" + xml_text(cell.margin);
                html += cell.published.empty()
                            ? ""
                            : fmt::format(" <span class=\"published\">({})</span>", xml_text(cell.published));
                html += "</td>";
            }
            html += "</tr>\n";
        }
        return html_exhibit(table.caption, html + "</tbody>\n</table>\n", table.notes);
    }

    std::string operator()(const Figure& figure) const {
        return html_exhibit(figure.caption, figure.svg, figure.notes);
    }
};

std::string links_to(const BestPackings& best) {
    if (best.layouts.empty()) {
        return "";
    }
    std::string html = "<h2 id=\"best-packings\">Best packings</h2>\n<ul>\n";
    for (std::size_t index = 0; index < best.layouts.size(); ++index) {
        html += fmt::format("<li><a href=\"#plan-{}\">{}</a></li>\n", index + 1, xml_text(best.layouts[index].title));
    }
    html += "</ul>\n";
    if (best.passed_over > 0) {
        html += fmt::format("<p class=\"note\">For the other {}, use <code>lab show RUN -o plan.html</code>.</p>\n",
                            counted(best.passed_over, "instance"));
    }
    return html;
}

}  // namespace

std::vector<OutputFile> html_files(const Document& document, const std::string& stem, const BestPackings& best) {
    std::string body = fmt::format("<h1>{}</h1>\n", html_prose(document.title));
    std::vector<Layout> layouts = best.layouts;
    HtmlOfBlock html_of;
    for (const auto& [run, layout] : document.packings) {
        layouts.push_back(layout);
        html_of.plans[run] = layouts.size();
    }
    for (const Block& block : document.blocks) {
        body += std::visit(html_of, block);
    }
    body += links_to(best) + (layouts.empty() ? "" : linked_plans_html(layouts));
    return {{stem + ".html", html_page(document.title, report_style, body)}};
}

}  // namespace packlab::reports
