#pragma once

#include <hwy/targets.h>

#include "support/catch.hpp"

namespace packlab::tests {

/// Runs the checks with each set of vector instructions that both the solvers and this processor have.
template <class Checks>
void with_each_instruction_set(const Checks& checks) {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        if (target != HWY_SSSE3 && (!PACKLAB_IS_SANITIZED || (target != HWY_SSE4 && target != HWY_AVX2))) {
            CAPTURE(hwy::TargetName(target));
            hwy::SetSupportedTargetsForTest(target);
            hwy::GetChosenTarget().Update(target);
            checks();
        }
    }
    hwy::SetSupportedTargetsForTest(0);
    hwy::GetChosenTarget().DeInit();
}

}  // namespace packlab::tests
