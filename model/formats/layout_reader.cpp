#include "model/formats/layout_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include <cmath>
#include "model/formats/layout_notation.hpp"
#include "model/formats/number_rows.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

/// A line of the file, under a row of the description.
class DescribedLine {
public:
    DescribedLine(NumberRow line, const LayoutNotation::Row& row) : line_(std::move(line)), row_(row) {
        const std::size_t most = row.words.size();
        const bool goes_on = row.words.back() == "name" ||
                             (row.has_remark && line_.fields.size() > most && !parse_real(line_.fields[most]));
        line_.expect(row.least, goes_on ? SIZE_MAX : most, fmt::format("\"{}\"", row.text));
        for (std::size_t place = 0; place < std::min(most, line_.fields.size()); ++place) {
            const std::string& word = row.words[place];
            const bool is_literal = parse_real(word) || word.starts_with('\'');
            const bool is_number = parse_real(line_.fields[place]).has_value();
            if (is_literal ? line_.fields[place] != replaced(word, "'", "")
                           : word != "id" && is_number == (word == "name")) {
                throw InputError(where(),
                                 fmt::format(R"(expected "{}", but the line has "{}")", row.text, line_.fields[place]));
            }
        }
    }

    [[nodiscard]] const Location& where() const { return line_.where; }
    [[nodiscard]] bool has(std::string_view word) const { return row_.has(word); }
    [[nodiscard]] std::size_t place_of(std::string_view word) const {
        return std::ranges::find(row_.words, word) - row_.words.begin();
    }
    [[nodiscard]] std::string_view text(std::string_view word) const { return line_.fields[place_of(word)]; }
    [[nodiscard]] Decimal number(std::string_view word) const { return parse_decimal(text(word), word, where()); }

    [[nodiscard]] std::int64_t whole(std::string_view word, std::int64_t least) const {
        const std::int64_t value = parse_whole(text(word), word, where());
        if (value < least) {
            throw InputError(where(), fmt::format("{} must be at least {}", word, least));
        }
        return value;
    }

    /// All words from there on, without quotation marks.
    [[nodiscard]] std::string name() const {
        std::string name;
        for (std::size_t place = place_of("name");
             place < (row_.words.back() == "name" ? line_.fields.size() : place_of("name") + 1); ++place) {
            name += replaced(line_.fields[place], "'", "");
        }
        return name;
    }

    /// By the flag after each side, which lets it stand vertical.
    [[nodiscard]] std::vector<std::string> rotation() const {
        if (!has("up") || !has("d")) {
            return {"none"};
        }
        std::array<bool, 3> may_be_vertical{};
        for (std::size_t side = 0; side < 3; ++side) {
            const std::size_t place = place_of(std::array{"w", "h", "d"}[side]) + 1;
            const std::string_view flag =
                place < row_.words.size() && row_.words[place] == "up" ? line_.fields[place] : "0";
            if (flag != "0" && flag != "1") {
                throw InputError(where(), fmt::format("flag \"{}\" must be 0 or 1", flag));
            }
            may_be_vertical[side] = flag == "1";
        }
        std::vector<std::string> list = rotation_list(rotations_with_vertical(may_be_vertical), 3);
        return list.empty() ? throw InputError(where(), "no side of this box may stand vertical") : list;
    }

private:
    NumberRow line_;
    const LayoutNotation::Row& row_;
};

/// From the longest down. An open side is infinite.
template <class Side>
std::vector<double> sides_by_size(const std::vector<Side>& size) {
    std::vector<double> sides;
    std::ranges::transform(size, std::back_inserter(sides),
                           [](const std::optional<Decimal>& side) { return side ? to_double(*side) : HUGE_VAL; });
    std::ranges::sort(sides, std::greater{});
    return sides;
}

template <class Side>
double rough_volume_of(const std::vector<Side>& size) {
    double volume = 1;
    for (const double side : sides_by_size(size)) {
        volume *= side;
    }
    return volume;
}

class LayoutFollower {
public:
    LayoutFollower(const LayoutNotation& notation, std::string_view text, const std::string& source)
        : notation_(notation), lines_(text, source), source_(source) {}

    LayoutReading read() {
        try {
            for (const LayoutNotation::Row& row : notation_.head) {
                follow(row);
            }
            const auto instances = counts_.find("instances");
            const std::int64_t count = instances != counts_.end() ? instances->second : (notation_.repeats ? 0 : 1);
            do {
                read_instance();
            } while (count > 0 ? std::ssize(reading_.entries) < count : !is_at_end());
            lines_.expect_end(notation_.repeats ? count : std::ssize(draft_.items),
                              notation_.repeats ? "instance" : "piece");
            // A few bad rows spoil only their own instances.
            reading_.misfit = 2 * spoilt_ > reading_.entries.size() ? first_fault_ : std::nullopt;
            tell_problem_by_volume();
        } catch (const InputError& error) {
            reading_.misfit = first_fault_.value_or(error);
        }
        return std::move(reading_);
    }

private:
    [[nodiscard]] bool is_at_end() const { return !NumberRows(lines_).next(); }

    void read_instance() {
        const std::size_t number = reading_.entries.size() + 1;
        draft_ = {.where = {source_},
                  .name = notation_.repeats ? fmt::format("{}-{}", lines_.stem(), number) : lines_.stem(),
                  .problem = notation_.problem};
        counts_.erase("pieces");
        copies_ = 0;
        fault_.reset();
        refusal_.reset();
        for (const LayoutNotation::Row& row : notation_.rows) {
            follow(row);
        }
        if (fault_) {
            ++spoilt_;
        } else {
            finish_instance();
        }
        const std::optional<InputError>& error = fault_ ? fault_ : refusal_;
        reading_.entries.push_back(error ? FileEntry(*error) : FileEntry(draft_));
    }

    void follow(const LayoutNotation::Row& row) {
        if (row.has("banner")) {
            for (NumberRows ahead = lines_; !parse_real(ahead.take("a number").fields.front());) {
                lines_ = ahead;
            }
            return;
        }
        const std::int64_t times = row.times.empty() || row.times == "*" ? 1 : counts_.at(row.times);
        for (std::int64_t done = 0;
             row.times == "*" ? done == 0 || !is_at_end() : (row.times == "pieces" ? copies_ : done) < times; ++done) {
            if (row.least == 0 && is_at_end()) {
                return;
            }
            NumberRow line = lines_.take(fmt::format("\"{}\"", row.text));
            draft_.where = draft_.where.line == 0 ? line.where : draft_.where;
            if (row.least > 0 || line.fields.size() > row.words.size()) {
                take(std::move(line), row);
            }
        }
    }

    void take(NumberRow numbers, const LayoutNotation::Row& row) {
        try {
            const DescribedLine line(std::move(numbers), row);
            for (const char* const count : {"instances", "k", "m", "n", "pieces"}) {
                if (line.has(count)) {
                    counts_[count] = line.whole(count, 1);
                }
            }
            if (line.has("name")) {
                // Two of Wäscher and Gau's have one name.
                const int uses = ++names_[draft_.name = line.name()];
                draft_.name += uses > 1 ? fmt::format("-{}", uses) : "";
            }
            if (line.has("W")) {
                add_stock(line);
            }
            if (row.is_piece()) {
                add_piece(line);
            }
        } catch (const InputError& error) {
            if (!row.is_piece() || !notation_.repeats || row.times == "pieces") {
                throw;
            }
            fault_ = fault_.value_or(error);
            first_fault_ = first_fault_.value_or(error);
        }
    }

    void add_stock(const DescribedLine& line) {
        if (notation_.takes_first_stock && !draft_.containers.empty()) {
            draft_.notes = {
                "Of the file's sheets, only the first is used, as in the published counts; --containers gives others."};
            return;
        }
        ContainerDraft stock{line.where()};
        for (const auto& [side, of_piece] : {std::pair("W", "w"), {"H", "h"}, {"D", "d"}}) {
            if (line.has(side) && line.text(side) != "-1") {
                stock.size.emplace_back(positive(line, side));
            } else if (notation_.has(of_piece)) {
                stock.size.emplace_back();
            }
        }
        const bool is_strip = std::ranges::count(stock.size, std::optional<Decimal>()) > 0;
        stock.id = notation_.container_name.empty()
                       ? (is_strip ? "strip" : std::array{"bar", "bar", "sheet", "container"}[stock.size.size()])
                       : notation_.container_name;
        stock.id += draft_.containers.empty() ? "" : fmt::format(" {}", draft_.containers.size() + 1);
        stock.quantity = line.has("stock") ? std::optional(line.whole("stock", 0)) : std::nullopt;
        stock.cost = line.has("cost") ? std::optional(line.number("cost")) : std::nullopt;
        draft_.problem = is_strip ? Problem::strip_packing : draft_.problem;
        draft_.containers.push_back(std::move(stock));
    }

    static Decimal positive(const DescribedLine& line, std::string_view side) {
        const Decimal length = parse_decimal(line.text(side), "side", line.where());
        return length.digits > 0
                   ? length
                   : throw InputError(line.where(), fmt::format("side {} must be above zero", to_text(length)));
    }

    void add_piece(const DescribedLine& line) {
        ItemDraft item{.where = line.where(),
                       .id = line.has("id") ? std::string(line.text("id")) : std::to_string(draft_.items.size() + 1),
                       .rotation = line.rotation()};
        if (line.has("i")) {
            first_number_ = draft_.items.empty() ? std::min<std::int64_t>(1, line.whole("i", 0)) : first_number_;
            if (line.whole("i", 0) != first_number_ + std::ssize(draft_.items)) {
                throw InputError(line.where(), fmt::format("expected the running number {} here",
                                                           first_number_ + std::ssize(draft_.items)));
            }
        }
        for (const char* const side : {"w", "h", "d"}) {
            if (line.has(side)) {
                item.size.push_back(positive(line, side));
            }
        }
        item.quantity = line.has("copies") ? line.whole("copies", 0) : 1;
        item.has_any_copies = notation_.has_any_copies;
        copies_ += std::min(item.quantity, max_items + 1);
        if (line.has("value")) {
            item.fields = {{Constraint::value, {{line.number("value")}}}};
        }
        const std::int64_t least =
            line.has("least") ? line.whole("least", 0) : (line.has("demand") ? line.whole("demand", 0) : 0);
        const bool takes_all = line.has("demand") && least == item.quantity;
        if (least > item.quantity) {
            throw InputError(line.where(), "the least number of copies is above the most");
        }
        if (notation_.tells_problem_by_demand && draft_.problem != Problem::strip_packing && draft_.items.empty()) {
            draft_.problem = takes_all ? Problem::bin_packing : Problem::container_loading;
        }
        if (draft_.problem == Problem::container_loading
                ? least > 0
                : (line.has("least") || line.has("demand")) && least != item.quantity) {
            refusal_ = refusal_.value_or(InputError(
                line.where(),
                fmt::format("a least number of copies, here {} of {}, cannot be honoured", least, item.quantity)));
        }
        draft_.items.push_back(std::move(item));
    }

    void finish_instance() {
        if (const auto pieces = counts_.find("pieces"); pieces != counts_.end() && pieces->second != copies_) {
            throw InputError(
                draft_.items.back().where,
                fmt::format("the copies add up to {}, but the file announces {}", copies_, pieces->second));
        }
        draft_.problem = draft_.problem.value_or(notation_.has("value") || notation_.has_any_copies ||
                                                         notation_.tells_problem_by_volume
                                                     ? Problem::container_loading
                                                     : Problem::bin_packing);
        for (ItemDraft& item : draft_.items) {
            const auto is_too_small = [sides = sides_by_size(item.size)](const ContainerDraft& stock) {
                return !std::ranges::equal(sides, sides_by_size(stock.size), std::less_equal{});
            };
            if (!reading_.oversize && !notation_.repeats && std::ranges::all_of(draft_.containers, is_too_small)) {
                reading_.oversize = InputError(item.where, "this piece would fit no container");
            }
            item.fields.resize(draft_.problem == Problem::container_loading ? item.fields.size() : 0);
        }
        count_any_copies(draft_);
    }

    /// Cargo for one container is about its volume; for bins, several times.
    void tell_problem_by_volume() {
        constexpr double most_for_one_container = 2;
        double excess = 0;
        std::vector<InstanceDraft*> drafts;
        for (FileEntry& entry : reading_.entries) {
            if (auto* const draft = std::get_if<InstanceDraft>(&entry);
                draft != nullptr && notation_.tells_problem_by_volume) {
                excess -= most_for_one_container;
                for (const ItemDraft& item : drafts.emplace_back(draft)->items) {
                    excess += static_cast<double>(item.quantity) * rough_volume_of(item.size) /
                              rough_volume_of(draft->containers.front().size);
                }
            }
        }
        for (InstanceDraft* const draft : drafts) {
            draft->problem = excess > 0 ? Problem::bin_packing : Problem::container_loading;
        }
    }

    const LayoutNotation& notation_;
    NumberRows lines_;
    const std::string& source_;
    LayoutReading reading_;
    std::map<std::string, std::int64_t> counts_;
    std::map<std::string, int> names_;
    std::size_t spoilt_ = 0;
    std::optional<InputError> first_fault_;

    // Of the instance in progress.
    InstanceDraft draft_;
    std::int64_t copies_ = 0;
    std::int64_t first_number_ = 0;
    std::optional<InputError> fault_;
    std::optional<InputError> refusal_;  ///< It is read rightly, and cannot be honoured.
};

}  // namespace

LayoutReading read_in_layout(std::string_view description, const Location& where, std::string_view text,
                             const std::string& source) {
    const LayoutNotation notation(description, where);
    const std::string spaced = notation.has_commas ? replaced(text, ",", " ") : "";
    return LayoutFollower(notation, notation.has_commas ? spaced : text, source).read();
}

}  // namespace packlab
