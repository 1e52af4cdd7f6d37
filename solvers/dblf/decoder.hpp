#pragma once

#include <memory>

#include "solvers/spaces/space.hpp"

namespace packlab::dblf {

/// Puts each box of an order at the least position that it fits: by x, then y, then z.
class Decoder {
public:
    virtual ~Decoder() = default;
    virtual void pack(const Order& order, std::vector<spaces::Stowed>& load) = 0;
};

// Both give the same load, and keep a reference to the boxes. These must not turn, and the strip must take them all in
// a row.
std::unique_ptr<Decoder> plain_decoder(const Boxes& boxes, const Size& strip);
std::unique_ptr<Decoder> tuned_decoder(const Boxes& boxes, const Size& strip);

}  // namespace packlab::dblf
