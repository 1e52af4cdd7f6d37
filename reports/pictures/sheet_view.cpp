#include "reports/pictures/sheet_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/sawing/sawing.hpp"
#include "model/text.hpp"
#include "reports/pictures/svg.hpp"

namespace packlab::reports {
namespace {

constexpr double label_height = 11;
constexpr double letter_width = 5.7;
constexpr double sheet_margin = 12;

/// On the page.
struct Frame {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;

    [[nodiscard]] double middle_x() const { return left + width / 2; }
    [[nodiscard]] double middle_y() const { return top + height / 2; }

    [[nodiscard]] bool meets(const Frame& other) const {
        return left < other.left + other.width && other.left < left + width && top < other.top + other.height &&
               other.top < top + height;
    }
};

double text_width(std::string_view text) {
    return letter_width * static_cast<double>(width_of(text)) + 2;
}

class SheetPainter {
public:
    SheetPainter(const Layout& layout, const Bin& bin, Length shortest_side)
        : layout_(layout),
          instance_(layout.instance),
          size_(size_in_use(instance_, bin)),
          is_turned_(is_drawn_turned(size_)) {
        constexpr double height_of_a_bar = 30;
        constexpr double most_height = 480;
        const auto long_side = static_cast<double>(std::max(size_[0], size_[1]));
        const auto short_side = static_cast<double>(std::min(size_[0], size_[1]));
        scales_[0] = std::min((width_of_a_sheet_drawing - 2 * sheet_margin) / long_side,
                              instance_.dimensions == 1 ? INFINITY : most_height / short_side);
        scales_[1] = std::max(scales_[0], height_of_a_bar / short_side);
        whole_ = frame_of({}, size_);
        add_rectangle(whole_, R"(fill="#c9cdd3" stroke="black")");
        const Sawing sawing = is_sawn(instance_) ? sawing_of(instance_, bin, shortest_side) : Sawing{};
        for (const Board& offcut : sawing.offcuts) {
            add_rectangle(frame_of(offcut.position, offcut.size),
                          R"(fill="white" stroke="#56616f" stroke-width="0.5")");
            const std::string size = shown_size(layout, offcut.size);
            add_label(frame_of(offcut.position, offcut.size), {{"offcut", size}, {"offcut " + size}, {size}});
        }
        for (const Region& defect : instance_.containers[bin.container].obstacles) {
            add_defect(frame_of(defect.position, defect.size));
        }
        std::map<std::size_t, std::vector<Frame>> unlabelled;
        for (const Placement& part : bin.placements) {
            if (!add_part(part)) {
                taken_.push_back(unlabelled[part.item].emplace_back(frame_of(part.position, part.size)));
            }
        }
        bottom_ = whole_.top + whole_.height + sheet_margin;
        add_leaders(unlabelled);
        add_cut_numbers(sawing);
        if (layout.has_grain) {
            bottom_ += label_height;
            labels_ += svg_text(sheet_margin, bottom_ - 2, "start", is_turned_ ? "↕ grain" : "⟷ grain");
        }
    }

    [[nodiscard]] Drawing drawing() const {
        return {fmt::format("<g font-size=\"10\">\n{}{}</g>\n", shapes_, labels_), bottom_};
    }

private:
    [[nodiscard]] Frame frame_of(const Position& at, const Size& size) const {
        const std::size_t across = is_turned_ ? 1 : 0;
        const Length down = is_turned_ ? at[0] : size_[1] - at[1] - size[1];
        return {sheet_margin + scales_[0] * static_cast<double>(at[across]),
                sheet_margin + scales_[1] * static_cast<double>(down), scales_[0] * static_cast<double>(size[across]),
                scales_[1] * static_cast<double>(size[1 - across])};
    }

    void add_rectangle(const Frame& frame, std::string_view paint) {
        shapes_ += fmt::format("<rect x=\"{:.2f}\" y=\"{:.2f}\" width=\"{:.2f}\" height=\"{:.2f}\" {}/>\n", frame.left,
                               frame.top, frame.width, frame.height, paint);
    }

    /// The first of the wordings that fits, level or else upright.
    bool add_label(const Frame& frame, const std::vector<std::vector<std::string>>& wordings) {
        for (const std::vector<std::string>& lines : wordings) {
            const double width = text_width(std::ranges::max(lines, {}, width_of));
            const double height = label_height * static_cast<double>(lines.size());
            const bool is_level = width <= frame.width && height - 2 <= frame.height;
            if (!is_level && (width > frame.height || height - 2 > frame.width)) {
                continue;
            }
            const double x = frame.middle_x();
            const double y = frame.middle_y();
            for (double baseline = y - height / 2 + 9; const std::string& line : lines) {
                labels_ +=
                    svg_text(x, baseline, "middle", line,
                             is_level ? "" : fmt::format(R"svg(transform="rotate(-90 {:.1f} {:.1f})")svg", x, y));
                baseline += label_height;
            }
            taken_.push_back(is_level ? Frame{x - width / 2, y - height / 2, width, height}
                                      : Frame{x - height / 2, y - width / 2, height, width});
            return true;
        }
        return false;
    }

    void add_defect(const Frame& frame) {
        add_rectangle(frame, R"(fill="#1c2430" stroke="#1c2430" stroke-width="1.5")");
        const double x =
            std::clamp(frame.middle_x(), text_width("defect"), width_of_a_sheet_drawing - text_width("defect"));
        const double y = frame.top > 2 * sheet_margin ? frame.top - 3 : frame.top + frame.height + label_height;
        labels_ += svg_text(x, y, "middle", "defect", R"(font-style="italic")");
        taken_.push_back(frame);
    }

    /// A bar just inside each edge that gets some.
    void add_banding(const Placement& part) {
        constexpr double thickness = 2.2;
        const ItemType& item = instance_.items[part.item];
        const auto banding = layout_.bandings.find(item.id);
        const Frame frame = frame_of(part.position, part.size);
        const bool lies_along_x = part.size[0] == item.size[0] && item.rotations[0];
        for (std::size_t edge = 0; banding != layout_.bandings.end() && edge < banding->second.edges.size(); ++edge) {
            const bool is_level = ((edge < 2) == lies_along_x) != is_turned_;
            const double inset = edge % 2 == 0 ? 1 : (is_level ? frame.height : frame.width) - thickness - 1;
            if (!banding->second.edges[edge].empty()) {
                add_rectangle(is_level ? Frame{frame.left + 1, frame.top + inset, frame.width - 2, thickness}
                                       : Frame{frame.left + inset, frame.top + 1, thickness, frame.height - 2},
                              R"(class="banding" fill="#1c2430")");
            }
        }
    }

    bool add_part(const Placement& part) {
        const Frame frame = frame_of(part.position, part.size);
        add_rectangle(frame, fmt::format(R"(fill="{}" stroke="black" stroke-width="0.6")", item_colour(part.item)));
        add_banding(part);
        const std::string key = key_of_part(part.item);
        const std::string name = key + ": " + shown_name(layout_, part.item);
        const std::string size = shown_size(layout_, instance_.items[part.item].size);
        return add_label(frame, {{name, size}, {name + ", " + size}, {key, size}, {key + ": " + size}, {name}, {key}});
    }

    /// Below the sheet, one for each item: its other small parts have its colour and its size.
    void add_leaders(const std::map<std::size_t, std::vector<Frame>>& unlabelled) {
        constexpr std::size_t most_leaders = 40;
        std::vector<std::pair<Frame, std::string>> leaders;
        leaders.reserve(unlabelled.size());
        for (const auto& [item, frames] : unlabelled) {
            leaders.emplace_back(std::ranges::max(frames, {}, &Frame::top),
                                 key_of_part(item) + (frames.size() > 1 ? fmt::format(" ({}×)", frames.size()) : ""));
        }
        leaders.resize(std::min(leaders.size(), most_leaders));
        std::ranges::stable_sort(leaders, {}, [](const auto& leader) { return leader.first.middle_x(); });
        double needed = 0;
        for (const auto& [frame, text] : leaders) {
            needed += text_width(text) + 4;
        }
        double left = 0;
        for (const auto& [frame, text] : leaders) {
            const double width = text_width(text) + 4;
            left = std::max(left, std::min(frame.middle_x() - width / 2, width_of_a_sheet_drawing - needed));
            if (left + width > width_of_a_sheet_drawing + 1) {
                left = 0;
                bottom_ += 2 * label_height;
            }
            labels_ += fmt::format(
                "<path d=\"M{0:.1f},{1:.1f} {2:.1f},{3:.1f}\" stroke=\"black\" stroke-width=\"0.5\"/><circle "
                "cx=\"{0:.1f}\" cy=\"{1:.1f}\" r=\"1.2\"/>",
                frame.middle_x(), frame.middle_y(), left + width / 2, bottom_ + 2);
            labels_ += svg_text(left + width / 2, bottom_ + label_height, "middle", text);
            left += width;
            needed -= width;
        }
        bottom_ += leaders.empty() ? 0 : label_height + 4;
    }

    /// Each on its cut, where it covers no label. One that finds no such place is only in the list.
    void add_cut_numbers(const Sawing& sawing) {
        constexpr std::size_t most_numbered = 400;
        for (std::size_t index = 0; index < sawing.cuts.size() && sawing.cuts.size() <= most_numbered; ++index) {
            const Cut& cut = sawing.cuts[index];
            Board blade = cut.board;
            blade.position[cut.axis] += cut.fence;
            blade.size[cut.axis] = instance_.kerf;
            const Frame line = frame_of(blade.position, blade.size);
            const bool is_upright = (cut.axis == 0) != is_turned_;
            const std::string number = std::to_string(index + 1);
            for (const double share : {instance_.dimensions == 1 ? -0.2 : 0.15, instance_.dimensions == 1 ? 1.2 : 0.85,
                                       0.3, 0.7, 0.5, 0.05, 0.95, 0.4, 0.6}) {
                const double x = is_upright ? line.middle_x() : line.left + share * line.width;
                const double y = is_upright ? line.top + share * line.height : line.middle_y();
                const Frame badge{x - text_width(number) / 2 - 1, y - label_height / 2, text_width(number) + 2,
                                  label_height};
                if (std::ranges::none_of(taken_, [&](const Frame& other) { return other.meets(badge); })) {
                    taken_.push_back(badge);
                    labels_ +=
                        fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{}" rx="4" fill="#1c2430"/>)",
                                    badge.left, badge.top, badge.width, label_height);
                    labels_ += svg_text(x, y + 3.5, "middle", number, R"(fill="white")");
                    break;
                }
            }
        }
    }

    const Layout& layout_;
    const Instance& instance_;
    Size size_;
    bool is_turned_;
    std::array<double, 2> scales_{};  ///< Across the page, and down it. A bar is drawn thicker than it is.
    Frame whole_;
    double bottom_ = 0;
    std::vector<Frame> taken_;
    std::string shapes_;
    std::string labels_;
};

}  // namespace

std::string key_of_part(std::size_t item) {
    constexpr std::size_t letters = 26;
    return (item < letters ? "" : key_of_part(item / letters - 1)) + static_cast<char>('A' + item % letters);
}

Drawing sheet_view(const Layout& layout, const Bin& bin, Length shortest_side) {
    return SheetPainter(layout, bin, shortest_side).drawing();
}

}  // namespace packlab::reports
