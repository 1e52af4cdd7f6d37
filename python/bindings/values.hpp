#pragma once

// Python's values as the lab reads them, and a packing as Python's. All of it needs the interpreter's lock.

#include <nanobind/nanobind.h>

#include "model/formats/node.hpp"
#include "model/packing.hpp"

namespace packlab::python {

namespace nb = nanobind;

/// The decimal that was meant: 0.1 + 0.2 reads "0.3". One that is near no such decimal keeps all its digits.
std::string number_text(double number);

/// Of dicts, lists, numbers and strings, as if they had been JSON. A dict's place is its path, such as `items[2]`.
Node node_of(nb::handle value, const std::string& name);

/// A tuple (item, position, size, bin, container) for each, in the user's units.
nb::list placements_of(const Instance& instance, const Packing& packing);

}  // namespace packlab::python
