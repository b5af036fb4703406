#include <cstdint>

#include "plugin/job/reader.hpp"

// Any bytes are either jobs or get an InputError.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace whirlmill;
    static const Catalogue catalogue;
    for (const JobDocument& document : load_jobs({{"fuzz.yaml", std::string(data, data + size)}})) {
        try {
            std::ignore = read_job(document, catalogue);
        } catch (const InputError&) {
        }
    }
    return 0;
}
