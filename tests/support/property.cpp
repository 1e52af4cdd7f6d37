#include "support/property.hpp"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <stdexcept>

namespace packlab::tests {

std::int64_t any_number(std::int64_t least, std::int64_t most) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

bool one_in(int cases) {
    return any_number(1, cases) == cases;
}

void expect(bool condition, const std::string& message) {
    if (!condition) {
        throw std::runtime_error(message);
    }
}

std::string counterexample_to(int cases, const std::function<void()>& property) {
    rc::detail::TestParams parameters;
    parameters.seed = 2015;
    // The sanitizers make each case ten times slower.
    parameters.maxSuccess = PACKLAB_IS_SANITIZED ? cases / 5 + 1 : cases;
    rc::detail::TestListenerAdapter silence;
    const rc::detail::TestResult result =
        rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata{}, parameters, silence);
    if (result.is<rc::detail::SuccessResult>()) {
        return "";
    }
    if (rc::detail::FailureResult failure; result.match(failure)) {
        return failure.description;
    }
    return "the property could not be tried";
}

}  // namespace packlab::tests
