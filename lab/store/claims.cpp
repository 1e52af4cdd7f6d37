#include "lab/store/claims.hpp"

#include "lab/system/hash.hpp"

namespace packlab {
namespace {

struct flock lock_for(std::string_view name, short type) {
    constexpr off_t first_byte = off_t{1} << 61U;
    return {.l_type = type,
            .l_whence = SEEK_SET,
            .l_start = first_byte + std::stoll(hash_of(name).substr(1), nullptr, 16),
            .l_len = 1};
}

}  // namespace

void Claims::open(const std::filesystem::path& database) {
    file_ = Descriptor(::open(database.c_str(), O_RDWR | O_CLOEXEC));
}

bool Claims::take(std::string_view name, bool waits) const {
    struct flock lock = lock_for(name, F_WRLCK);
    return TEMP_FAILURE_RETRY(fcntl(file_.number(), waits ? F_OFD_SETLKW : F_OFD_SETLK, &lock)) == 0 || errno != EAGAIN;
}

void Claims::give_up(std::string_view name) const {
    struct flock lock = lock_for(name, F_UNLCK);
    fcntl(file_.number(), F_OFD_SETLK, &lock);
}

}  // namespace packlab
