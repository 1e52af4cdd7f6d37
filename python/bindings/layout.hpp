#pragma once

#include <nanobind/nanobind.h>

namespace packlab::python {

/// Defines the class `Layout`: a packing with its instance, which writes itself in every format and pickles.
void bind_layout(nanobind::module_& module);

}  // namespace packlab::python
