// DXF of release 12, which every CAD and CNC program reads.

#include <fmt/format.h>

#include <algorithm>

#include "model/formats/utf8.hpp"
#include "model/sawing/sawing.hpp"
#include "model/text.hpp"
#include "reports/plan/cutting_plan.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::reports {
namespace {

/// In ASCII, with DXF's escapes for other letters and for those that it would take for codes.
std::string dxf_text(std::string_view text) {
    constexpr std::size_t longest = 240;
    std::string escaped;
    const std::string line = on_one_line(text);
    for (std::string_view rest = line; !rest.empty() && escaped.size() < longest;) {
        const std::uint32_t code = take_character(rest);
        const bool is_plain = code < 0x7F && code != '\\' && code != '^' && (code != '%' || !escaped.ends_with('%'));
        escaped += is_plain ? std::string(1, static_cast<char>(code))
                            : fmt::format("\\U+{:04X}", code <= 0xFFFF ? code : std::uint32_t{replacement_character});
    }
    return escaped;
}

class DxfWriter {
public:
    explicit DxfWriter(const Layout& layout)
        : layout_(layout), instance_(layout.instance), unit_(to_double({1, instance_.length_places})) {}

    void add_sheet(const Bin& bin, std::size_t number) {
        const Size size = size_in_use(instance_, bin);
        thickness_ = instance_.dimensions == 1 ? std::max<Length>(1, size[0] / 40) : 1;
        const double letter = unit_ * static_cast<double>(std::max(size[0], size[1])) / 80;
        add_outline("SHEETS", {{}, size});
        for (const Region& defect : instance_.containers[bin.container].obstacles) {
            add_outline("SHEETS", {defect.position, defect.size});
        }
        for (const Placement& part : bin.placements) {
            add_outline("PARTS", {part.position, part.size});
            const std::string& name = instance_.items[part.item].id;
            const double height =
                std::min({letter, 0.6 * y_of(part.size[1]),
                          unit_ * static_cast<double>(part.size[0]) / static_cast<double>(width_of(name) + 1)});
            add_text(unit_ * static_cast<double>(part.position[0]) + height / 2, y_of(part.position[1]) + height / 3,
                     height, name);
        }
        const Sawing sawing = is_sawn(instance_) ? sawing_of(instance_, bin, shortest_side_) : Sawing{};
        for (const Board& offcut : sawing.offcuts) {
            add_outline("OFFCUTS", offcut);
        }
        for (const Cut& cut : sawing.cuts) {
            add_cut(cut);
        }
        add_text(0, y_of(size[1]) + letter / 2, letter,
                 trimmed(fmt::format("{} {}{}: {} {}", noun_for_bins(instance_), number,
                                     layout_.length_unit.empty() ? "" : ", in " + layout_.length_unit,
                                     instance_.containers[bin.container].id, material_of(layout_, bin))));
        lift_ += thickness_ * size[1] + std::max(size[0], size[1]) / 20 + 1;
    }

    [[nodiscard]] std::string file() const {
        const std::map<std::string, int> codes{{"in", 1}, {"ft", 2}, {"mm", 4}, {"cm", 5}, {"m", 6}, {"dm", 14}};
        const auto code = codes.find(layout_.length_unit);
        std::string layers;
        for (const auto& [name, colour] :
             {std::pair("SHEETS", 8), {"PARTS", 7}, {"OFFCUTS", 3}, {"CUTS", 1}, {"LABELS", 5}}) {
            layers += fmt::format("0\nLAYER\n2\n{}\n70\n0\n62\n{}\n6\nCONTINUOUS\n", name, colour);
        }
        // Release 12 has no variable for the unit, and only later programs read $INSUNITS. A comment and the captions
        // say it.
        return fmt::format(
            "999\nUnit: {}\n0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n{}\n0\nENDSEC\n"
            "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid\n72\n65\n73\n0"
            "\n40\n0\n0\nENDTAB\n"
            "0\nTABLE\n2\nLAYER\n70\n5\n{}0\nENDTAB\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n",
            layout_.length_unit.empty() ? "not stated" : layout_.length_unit, code != codes.end() ? code->second : 0,
            layers, entities_);
    }

private:
    [[nodiscard]] double y_of(Length y) const { return unit_ * static_cast<double>(y * thickness_); }

    void add_outline(std::string_view layer, const Board& board) {
        entities_ += fmt::format("0\nPOLYLINE\n8\n{}\n66\n1\n70\n1\n10\n0\n20\n0\n30\n0\n", layer);
        for (const auto& [right, up] : {std::pair(0, 0), {1, 0}, {1, 1}, {0, 1}}) {
            entities_ +=
                fmt::format("0\nVERTEX\n8\n{}\n10\n{}\n20\n{}\n", layer,
                            length_text(instance_, board.position[0] + right * board.size[0]),
                            length_text(instance_, lift_ + thickness_ * (board.position[1] + up * board.size[1])));
        }
        entities_ += fmt::format("0\nSEQEND\n8\n{}\n", layer);
    }

    void add_cut(const Cut& cut) {
        const Position& at = cut.board.position;
        std::array<double, 2> from{unit_ * static_cast<double>(at[0]),
                                   y_of(at[1]) + unit_ * static_cast<double>(lift_)};
        from[cut.axis] += unit_ * static_cast<double>(2 * cut.fence + instance_.kerf) / 2;
        std::array<double, 2> to = from;
        to[1 - cut.axis] += y_of(cut.board.size[1 - cut.axis]);
        entities_ += fmt::format("0\nLINE\n8\nCUTS\n10\n{:.14g}\n20\n{:.14g}\n11\n{:.14g}\n21\n{:.14g}\n", from[0],
                                 from[1], to[0], to[1]);
    }

    void add_text(double x, double y, double height, std::string_view text) {
        entities_ += fmt::format("0\nTEXT\n8\nLABELS\n10\n{:.10g}\n20\n{:.10g}\n40\n{:.4g}\n1\n{}\n", x,
                                 y + unit_ * static_cast<double>(lift_), height, dxf_text(text));
    }

    const Layout& layout_;
    const Instance& instance_;
    double unit_;
    Length shortest_side_ = shortest_item_side(instance_);
    Length thickness_ = 1;  ///< At which a bar is drawn.
    Length lift_ = 0;       ///< Of the sheet in hand, above the first.
    std::string entities_;
};

}  // namespace

std::string plan_dxf(const Layout& layout) {
    DxfWriter writer(layout);
    for (std::size_t index = 0; index < layout.packing.bins.size(); ++index) {
        writer.add_sheet(layout.packing.bins[index], index + 1);
    }
    return writer.file();
}

}  // namespace packlab::reports
