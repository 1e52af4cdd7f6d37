#include <map>

#include "model/decimal.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "support/property.hpp"

namespace packlab::tests {

TEST_CASE("a false property is refuted, by its smallest case", "[model]") {
    CHECK_THAT(counterexample_to(100,
                                 [] {
                                     const std::int64_t number = any_number(0, 1000);
                                     expect(number < 700, "at " + std::to_string(number));
                                 }),
               has("at 700"));
}

TEST_CASE("decimals are read exactly or refused", "[model]") {
    CHECK(parse_decimal("30.50", "side", {}) == Decimal{305, 1});
    CHECK(parse_decimal("1.25e2", "side", {}) == Decimal{125, 0});
    CHECK(parse_decimal("-2E-3", "side", {}) == Decimal{-2, 3});
    CHECK(parse_decimal("0.000000001", "side", {}) == Decimal{1, 9});
    for (const char* const bad :
         {"", "-", ".", "12,5,0", "1e", "0x10", "nan", "1.2.3", "0.0000000001", "1e30", "1e99999999999"}) {
        CHECK_THAT(refusal_by([&] {
                       parse_decimal(bad, "height", {"orders.json", 14});
                   }),
                   has("orders.json:14: height"));
    }
    CHECK_THAT(refusal_by([] { parse_whole("2.5", "quantity", {}); }), has("quantity"));
}

TEST_CASE("a decimal survives being written and read", "[model]") {
    CHECK(
        counterexample_to(500, [] {
            const Decimal number{any_number(-1'000'000'000'000, 1'000'000'000'000), static_cast<int>(any_number(0, 9))};
            const Decimal read = parse_decimal(to_text(number), "it", {});
            expect(scaled(read, number.places, INT64_MAX) == number.digits, to_text(number));
        }).empty());
}

TEST_CASE("the random stream is Philox 4x32-10", "[model]") {
    // The known answer that Random123 publishes for a zero key and counter.
    Random random(0, 0, 0);
    for (const std::uint32_t word : {0x6627e8d5U, 0xe169c58dU, 0xbc57ac4cU, 0x9b00dbd8U}) {
        CHECK(random.next() == word);
    }
}

TEST_CASE("shuffles are even", "[model]") {
    std::map<std::vector<int>, int> counts;
    for (std::uint32_t individual = 0; individual < 6000; ++individual) {
        std::vector<int> order{0, 1, 2};
        Random(7, 1, individual).shuffle(order);
        ++counts[order];
    }
    REQUIRE(counts.size() == 6);
    for (const auto& [order, count] : counts) {
        CHECK(std::abs(count - 1000) < 120);  // Four standard deviations.
    }
}

TEST_CASE("a misspelt word gets the nearest known one", "[model]") {
    CHECK(suggestion("backnd", {"cooling", "backend"}) == "; did you mean \"backend\"?");
    CHECK(suggestion("zzz", {"a", "b"}) == "; choose from a, b");
}

}  // namespace packlab::tests
