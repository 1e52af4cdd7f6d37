// The forms of a constraint's value that no declared key has: a pair of numbers, and a list of positions and sizes.

#include "model/formats/field_json.hpp"
#include "model/formats/json.hpp"
#include "model/sheets/sheet.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

const ConstraintRule& rule_with_forms() {
    static const ConstraintRule rule{.key = "key",
                                     .fields = {{.holder = Holder::container,
                                                 .members = {{"width", Measure::length}, {"height", Measure::length}},
                                                 .stated_form = Form::sides},
                                                {.holder = Holder::container,
                                                 .members = {{"position", Measure::length}, {"size", Measure::length}},
                                                 .stated_form = Form::regions}}};
    return rule;
}

std::string json_of_text(const Field& field, std::string_view text) {
    return field_json(sheets::field_in_text(rule_with_forms(), field, text, {"--key"}, {}).value, field);
}

std::string json_read_back(const Field& field, const std::string& json) {
    return field_json(field_value_in(parse_json(json, "f.json"), field), field);
}

}  // namespace

TEST_CASE("a constraint can hold a pair of numbers", "[model]") {
    const Field& field = rule_with_forms().fields[0];
    CHECK(json_of_text(field, "234 x 228.5") == "[234, 228.5]");
    CHECK(json_read_back(field, "[234,228.5]") == "[234, 228.5]");
    CHECK_THROWS_AS(json_of_text(field, "234"), InputError);
    CHECK_THROWS_AS(json_read_back(field, "[1, 2, 3]"), InputError);
}

TEST_CASE("a constraint can hold a list of positions and sizes", "[model]") {
    const Field& field = rule_with_forms().fields[1];
    const std::string json =
        R"([{"position": [0, 0, 0], "size": [40, 12, 25]}, {"position": [5, 6, 7], "size": [1, 2, 3]}])";
    CHECK(json_of_text(field, "40x12x25 at 0 0 0; 1x2x3 at 5 6 7") == json);
    CHECK(json_read_back(field, json) == json);
    CHECK_THROWS_AS(json_of_text(field, "40x12x25 at 0 0"), InputError);
    CHECK_THROWS_AS(json_read_back(field, R"([{"size": [1, 2, 3]}])"), InputError);
}

}  // namespace packlab::tests
