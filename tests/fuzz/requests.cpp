// Paths and requests, as the write guard and the simulator read them.

#include "comm/cip/connection_manager.hpp"
#include "tests/fuzz/must.hpp"

namespace fieldframe::test {
namespace {

void check_request(Bytes input) {
    if (const auto path = decode_epath(input)) must(decode_epath(encode_epath(*path)).value() == *path);

    const auto request = decode_request(input);
    must(!only_reads(input) ||
         (request && request->service != Service::set_attribute_single && request->service != Service::reset));
    if (request) must(decode_request(encode_request(*request)).value() == *request);

    if (const auto send = cip::decode_unconnected_send(input))
        must(cip::decode_unconnected_send(to_request(*send).data).value() == *send);
    if (const auto close = cip::decode_forward_close(input))
        must(cip::decode_forward_close(to_request(*close).data).value() == *close);
    for (const bool is_large : {false, true}) {
        if (const auto open = cip::decode_forward_open(input, is_large)) {
            must(cip::decode_forward_open(to_request(*open).data, is_large).value() == *open);
        }
    }
}

}  // namespace
}  // namespace fieldframe::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fieldframe::test::check_request({data, size});
    return 0;
}
