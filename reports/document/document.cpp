#include "reports/document/document.hpp"

#include <fmt/format.h>

#include "model/text.hpp"

namespace packlab::reports {

Figure figure_of(std::string caption, Plot plot, std::vector<std::string> notes) {
    plot.title = replaced(caption, "`", "");
    plot = drawable(std::move(plot));
    return {std::move(caption), plot_svg(plot), std::move(notes), plot};
}

Naming* naming_of(Block& block) {
    if (auto* const table = std::get_if<Table>(&block)) {
        return &table->naming;
    }
    auto* const figure = std::get_if<Figure>(&block);
    return figure != nullptr ? &figure->naming : nullptr;
}

std::string FileNames::name_of(const Naming& naming, std::string_view kind, int& count) const {
    count += naming.is_counted ? 1 : 0;
    return naming.id.empty() ? fmt::format("{}-{}-{}", stem_, kind, count) : stem_ + "-" + naming.id;
}

std::vector<Span> spans_of(std::string_view prose) {
    const std::string line = on_one_line(trimmed(prose));
    const std::vector<std::string_view> pieces = split(line, "`");
    std::vector<Span> spans;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const bool follows_opening = i % 2 == 1;
        const bool is_closed = i + 1 < pieces.size();
        Span span{(follows_opening && !is_closed ? "`" : "") + std::string(pieces[i]), follows_opening && is_closed};
        if (!span.text.empty()) {
            spans.push_back(std::move(span));
        }
    }
    return spans;
}

std::string as_prose(std::string_view text) {
    return replaced(text, "`", "'");
}

std::string text_of(const Cell& cell) {
    const std::string own = cell.text + cell.mark + (cell.margin.empty() ? "" : " " + cell.margin);
    return cell.published.empty() ? own : own + (own.empty() ? "(" : " (") + cell.published + ")";
}

}  // namespace packlab::reports
