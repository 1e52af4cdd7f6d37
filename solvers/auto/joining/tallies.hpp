#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace packlab::joining {

/// The copies of each kind, in fields of bits. The top bit of a field is spare, so that one sum shows if any is too
/// many. Blocks are numbered as they are added.
class Tallies {
public:
    explicit Tallies(const std::vector<std::int64_t>& limits) {
        for (unsigned used = 64; const std::int64_t limit : limits) {
            const auto bits = static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(limit)));
            if (used + bits + 1 > 64) {
                masks_.emplace_back();
                used = 0;
            }
            fields_.push_back({masks_.size() - 1, used});
            masks_.back().headroom |= ((std::uint64_t{1} << bits) - 1 - static_cast<std::uint64_t>(limit)) << used;
            masks_.back().spare |= std::uint64_t{1} << (used + bits);
            used += bits + 1;
        }
    }

    void add_piece(std::size_t demand) {
        words_.resize(words_.size() + masks_.size());
        words_[words_.size() - masks_.size() + fields_[demand].word] = std::uint64_t{1} << fields_[demand].shift;
    }

    void add_sum(std::size_t first, std::size_t second) {
        for (std::size_t word = 0; word < masks_.size(); ++word) {
            words_.push_back(at(first, word) + at(second, word));
        }
    }

    [[nodiscard]] bool allow(std::size_t first, std::size_t second) const {
        for (std::size_t word = 0; word < masks_.size(); ++word) {
            if (((at(first, word) + at(second, word) + masks_[word].headroom) & masks_[word].spare) != 0) {
                return false;
            }
        }
        return true;
    }

private:
    struct Field {
        std::size_t word;
        unsigned shift;
    };
    struct Masks {
        std::uint64_t headroom = 0;
        std::uint64_t spare = 0;
    };

    [[nodiscard]] std::uint64_t at(std::size_t block, std::size_t word) const {
        return words_[block * masks_.size() + word];
    }

    std::vector<Field> fields_;
    std::vector<Masks> masks_;
    std::vector<std::uint64_t> words_;
};

}  // namespace packlab::joining
