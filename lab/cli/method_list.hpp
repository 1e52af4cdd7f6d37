#pragma once

#include "reports/document/document.hpp"

namespace packlab::cli {

/// The tables by which `auto` chooses: its reductions, its methods, its variations and what it refuses.
reports::Document methods_of_auto();

}  // namespace packlab::cli
