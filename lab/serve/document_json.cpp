#include "lab/serve/document_json.hpp"

namespace packlab::serve {
namespace {

/// Text and code in turn.
Json prose_json(const std::string& prose) {
    return Json::list(reports::spans_of(prose), [](const reports::Span& span) {
        return Json::object({{"text", span.text}, {"isCode", span.is_code}});
    });
}

Json cell_json(const reports::Cell& cell) {
    const std::string text = reports::text_of(cell);
    return cell.is_best || cell.run != 0 ? Json::object({{"text", text}, {"isBest", cell.is_best}, {"run", cell.run}})
                                         : Json(text);
}

struct JsonOfBlock {
    Json operator()(const reports::Heading& heading) const {
        return Json::object({{"kind", heading.is_minor ? "h3" : "h2"}, {"prose", prose_json(heading.text)}});
    }
    Json operator()(const reports::Paragraph& paragraph) const {
        return Json::object({{"kind", paragraph.is_caution ? "caution" : "p"}, {"prose", prose_json(paragraph.prose)}});
    }
    Json operator()(const reports::Table& table) const { return table_json(table); }
    Json operator()(const reports::Figure& figure) const {
        return Json::object({{"kind", "figure"},
                             {"prose", prose_json(figure.caption)},
                             {"svg", figure.svg},
                             {"notes", Json::list(figure.notes, prose_json)}});
    }
};

}  // namespace

Json table_json(const reports::Table& table) {
    const auto column_json = [](const reports::Column& column) {
        return Json::object({{"title", column.title}, {"isNumeric", column.is_numeric}, {"runs", column.runs}});
    };
    return Json::object({{"kind", "table"},
                         {"prose", prose_json(table.caption)},
                         {"columns", Json::list(table.columns, column_json)},
                         {"rows", Json::list(table.rows, [](const auto& row) { return Json::list(row, cell_json); })},
                         {"notes", Json::list(table.notes, prose_json)},
                         {"runs", table.runs},
                         {"rowRuns", Json::list(table.row_runs)}});
}

Json document_json(const reports::Document& document) {
    return Json::object(
        {{"title", prose_json(document.title)}, {"blocks", Json::list(document.blocks, [](const reports::Block& block) {
                                                     return std::visit(JsonOfBlock{}, block);
                                                 })}});
}

}  // namespace packlab::serve
