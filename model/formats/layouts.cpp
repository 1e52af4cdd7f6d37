#include "model/formats/layouts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/formats/benchmark_files.hpp"
#include "model/formats/layout_reader.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

constexpr auto known_layouts = std::to_array<FileLayout>({
    {"br", "Bischoff and Ratcliff", "container-loading: instances; _ _; W H D; m; m * id w up h up d up copies"},
    {"thpack", "Loh and Nee; Ivancic, Mathur and Mohanty",
     "by volume: instances; _ [_]; W H D; m; m * id w up h up d up copies"},
    {"mpv", "Martello, Pisinger and Vigo", "in a bin: instances; _ n W H D; n * w h d"},
    {"class", "Berkey and Wang; Martello and Vigo", "repeat; _ ...; n ...; _ _ ...; H W ...; n * h w ..."},
    {"hopper-turton", "Hopper and Turton", "n; W _; n * w h"},
    {"burke", "Burke, Kendall and Whitwell", "n; W _; n * i w h"},
    {"numbered-strip", "strips with a number before n", "_ n; W _; n * w h"},
    {"nice-path", "Wang and Valenzuela", "_ n; W _; n * i w h"},
    {"kroger", "Kröger", "W _; n; n * w h"},
    {"kroger-numbered", "the same with running numbers", "W _; n; n * i w h"},
    {"imahori", "Imahori et al.", "W H; m; m * w h copies"},
    {"furniture", "Macedo et al.", "banner; 1; W H; m; m * w h copies"},
    {"cintra", "Cintra et al.", "first stock: 2 k m _ _ _; k * W H _; m * w h copies _; [_]"},
    {"hopper-m", "Hopper and Turton, several sheets", "k; k * W H stock; n; n * w h"},
    {"cw", "Fayard, Hifi and Zissimopoulos", "W H; m; m * w h value copies"},
    {"falkenauer", "Falkenauer", "instances; name; W n _; n * w"},
    {"named-bars", "Schoenfield; Wäscher and Gau", "repeat; name; m; W; m * w copies"},
    {"ep3", "Egeblad and Pisinger", "commas: 'dim' W H D; * 'box' _ w h d value copies"},
    {"gcut", "Beasley", "any copies: m; W H; m * w h value"},
    {"cgcut", "Christofides and Whitlock", "m; W H; m * w h copies value"},
    {"okp", "Fekete and Schepers", "pieces; W H; pieces * w h copies value"},
    {"ngcut", "Beasley", "container-loading: instances; m; W H; m * w h least copies value"},
    {"zdf", "Leung and Zhang", "n; W; n * i w h"},
    {"bpp", "BPPLIB; Gschwind and Irnich", "n; W; n * w"},
    {"csp", "BPPLIB, with demands", "m; W; m * w copies"},
    {"2dpacklib", "2DPackLib", "by demand: m; W H; m * i w h demand copies value"},
    {"uw", "Fayard et al., with values", "any copies: W H; m; m * w h value"},
    {"uu", "Fayard et al., without", "any copies: W H; m; m * w h"},
    {"hadchr", "Hadjiconstantinou and Christofides", "W H; m; m * w h copies value"},
    {"apt", "Alvarez-Valdés et al.; Cui and Huang", "m; pieces; W H; m * w h value copies"},
    {"atp", "Alvarez-Valdés et al., for two stages", "container-loading: W H; m; m * w h copies"},
    {"ul", "Hifi et al., without values", "container-loading: W H; m; _; _; m * w h copies"},
    {"wl", "Hifi et al., with values", "W H; m; _; _; m * w h value copies"},
    {"pisinger-sigurd", "Pisinger and Sigurd; a sheet costs its area", "n k 1; k * W H 1 _; n * _ w h 1"},
    {"ortmann", "Ortmann, Ntene and van Vuuren", "k n; k * W H stock _ _; n * w h _ _"},
});

/// As far as a second reading would matter.
bool is_same_reading(const FileEntry& first, const FileEntry& second) {
    const auto* const a = std::get_if<InstanceDraft>(&first);
    const auto* const b = std::get_if<InstanceDraft>(&second);
    const auto are_alike = [](const ItemDraft& x, const ItemDraft& y) {
        return x.size == y.size && x.quantity == y.quantity && x.fields.size() == y.fields.size() &&
               (x.fields.empty() || x.fields[0].value.numbers == y.fields[0].value.numbers);
    };
    return a != nullptr && b != nullptr && a->problem == b->problem &&
           a->containers.front().size == b->containers.front().size &&
           std::ranges::equal(a->items, b->items, are_alike);
}

void add_note(std::vector<FileEntry>& entries, const std::string& note) {
    for (FileEntry& entry : entries) {
        if (auto* const draft = std::get_if<InstanceDraft>(&entry)) {
            draft->notes.push_back(note);
        }
    }
}

}  // namespace

std::span<const FileLayout> file_layouts() {
    return known_layouts;
}

LayoutChoice in_any_layout(std::string_view text, const std::string& source) {
    LayoutChoice choice;
    const FileLayout* taken = nullptr;
    std::vector<std::string> others;
    for (const FileLayout& layout : known_layouts) {
        LayoutReading reading = read_in_layout(layout.description, {}, text, source);
        if (const std::optional<InputError>& error = reading.misfit ? reading.misfit : reading.oversize) {
            const int line = reading.misfit ? error->line() : INT32_MAX;
            if (line > choice.line_reached) {
                choice.line_reached = line;
                choice.why =
                    InputError({}, fmt::format("{}, if this is the layout {}. The file is in none of the known layouts "
                                               "(lab list layouts); name or describe its own with --layout",
                                               error->what(), layout.name));
            }
        } else if (taken == nullptr) {
            taken = &layout;
            choice.entries = std::move(reading.entries);
        } else if (!is_same_reading(choice.entries.front(), reading.entries.front())) {
            others.push_back(fmt::format("--layout {} ({})", layout.name, layout.description));
        }
    }
    if (taken != nullptr) {
        choice.why.reset();
        add_note(choice.entries,
                 others.empty()
                     ? fmt::format("Read in the layout {} ({}).", taken->name, taken->description)
                     : on_one_line(fmt::format("Warning: {0} is read in the layout {1} ({2}), but also fits {3}. Say "
                                               "which with --layout {1} or another.",
                                               source, taken->name, taken->description, fmt::join(others, " and "))));
    }
    return choice;
}

std::vector<FileEntry> in_given_layout(std::string_view layout, const Location& where, std::string_view text,
                                       const std::string& source) {
    const bool is_description = layout.find_first_of(";*") != std::string_view::npos;
    std::optional<InputError> misfit;
    for (const std::string_view name : split(layout, is_description ? "" : ",")) {
        const auto* const known = std::ranges::find(known_layouts, lower_case(trimmed(name)), &FileLayout::name);
        if (!is_description && known == known_layouts.end()) {
            std::vector<std::string> names;
            std::ranges::transform(known_layouts, std::back_inserter(names),
                                   [](const FileLayout& each) { return std::string(each.name); });
            throw InputError(where, fmt::format(R"(there is no layout "{}"{})", name, suggestion(name, names)));
        }
        LayoutReading reading = read_in_layout(is_description ? layout : known->description, where, text, source);
        if (!reading.misfit) {
            return std::move(reading.entries);
        }
        misfit = misfit && misfit->line() >= reading.misfit->line() ? misfit : reading.misfit;
    }
    throw misfit.value_or(InputError(where, "the layout is empty"));
}

std::vector<FileEntry> read_benchmark_file(std::string_view text, const std::string& source) {
    LayoutChoice choice = in_any_layout(text, source);
    if (choice.entries.empty()) {
        throw choice.why.value_or(InputError({source}, "the file is empty"));
    }
    return std::move(choice.entries);
}

}  // namespace packlab
