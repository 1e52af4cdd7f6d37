#include "lab/inputs/flags.hpp"

#include "lab/inputs/overrides.hpp"
#include "model/sheets/field_text.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

Flag flag_of(const ConstraintRule& rule) {
    const Field& field = rule.fields.front();
    const bool is_toggle = field.measure_of(0) == Measure::flag;
    Flag flag{.key = std::string(rule.key),
              .syntax = is_toggle ? "" : sheets::syntax_of(field),
              .help = std::string(rule.help),
              .kind = is_toggle ? Flag::Kind::toggle : Flag::Kind::text,
              .concerns = rule.concerns};
    flag.choices.assign(field.words.begin(), field.words.end());
    return flag;
}

std::vector<Flag> declared_flags() {
    using Kind = Flag::Kind;
    const auto of_reading = [](const char* key, const char* syntax, const char* help, Kind kind = Kind::text,
                               std::vector<std::string> choices = {}) {
        return Flag{key, syntax, help, kind, std::move(choices), Concern::reading};
    };
    std::vector<Flag> flags{
        {.key = "problem",
         .syntax = "P",
         .help = "bin-packing: all, at the least cost. container-loading: the most in one. strip-packing: the least "
                 "length. smallest-box: the least volume",
         .choices = {"bin-packing", "container-loading", "strip-packing", "smallest-box"}},
        {"container", "LxWxH",
         "The container's size, with or without a unit, where inf is an open side; or a name of `lab list containers`"},
        {"containers", "FILE", "A sheet of the containers on offer", Kind::file},
        {.key = "max_weight", .syntax = "W", .help = "What a container may carry", .concerns = Concern::boxes},
        {"rotation", "R", "For every item: any, upright, none, or a list such as lwh,wlh"},
        {.key = "support",
         .syntax = "F",
         .help = "The least share of a box's base that must rest on something",
         .concerns = Concern::boxes},
        {"guillotine", "", "Edge-to-edge cuts only", Kind::toggle, {}, Concern::cuts}};
    for (const ConstraintRule& rule : constraint_rules()) {
        if (has_flag(rule)) {
            flags.push_back(flag_of(rule));
        }
    }
    flags.insert(flags.end(),
                 {{"subtract_banding",
                   "",
                   "Take the thickness of each edge's banding off the size to cut",
                   Kind::toggle,
                   {},
                   Concern::cuts},
                  {"banding_thickness",
                   "T",
                   "Take the banding off, with this thickness for banding that names none",
                   Kind::text,
                   {},
                   Concern::cuts},
                  of_reading("unit", "U", "Of sizes that state none, and of the result: mm, cm, dm, m, in or ft",
                             Kind::text, {"mm", "cm", "dm", "m", "in", "ft"}),
                  of_reading("decimal", "MARK", "point or comma, where a number such as 1,200 leaves it open",
                             Kind::text, {"point", "comma"}),
                  of_reading("skip_lines", "N-M,...", "Lines of the items' sheet to pass over"),
                  of_reading("worksheet", "NAME", "Of a workbook: that of the items"),
                  of_reading("containers_worksheet", "NAME", "Of a workbook: that of the containers"),
                  of_reading("layout", "L", "Of a benchmark file: a name of `lab list layouts`, or such a description"),
                  of_reading("column", "ROLE=TITLE", R"(What a column of a sheet is, as in quantity="Order Qty")",
                             Kind::repeated),
                  of_reading("ignore_column", "TITLE", "A column of a sheet to pass over", Kind::repeated)});
    return flags;
}

}  // namespace

std::string Flag::name() const {
    return "--" + replaced(key, "_", "-");
}

const std::vector<Flag>& instance_flags() {
    static const std::vector<Flag> flags = declared_flags();
    return flags;
}

}  // namespace packlab
