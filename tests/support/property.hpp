#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace packlab::tests {

/// A number from `least` to `most`. Only inside a property; a failing case shrinks towards `least`.
std::int64_t any_number(std::int64_t least, std::int64_t most);

/// False when shrunk.
bool one_in(int cases);

/// Fails the property's case.
void expect(bool condition, const std::string& message);

/// Tries the property on the same seeded cases every time. Returns the smallest counterexample, or "" if it holds.
std::string counterexample_to(int cases, const std::function<void()>& property);

}  // namespace packlab::tests
