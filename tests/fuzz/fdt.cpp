// FDT documents from anywhere. Chance would never make valid XML, so the input also edits the tests' documents.

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "tests/fuzz/must.hpp"
#include "topology/fdt/document.hpp"
#include "topology/fdt/exchange_plan.hpp"

namespace fieldframe::test {
namespace {

std::vector<std::string> sample_documents() {
    std::vector<std::string> samples;
    for (const auto& entry : std::filesystem::directory_iterator(DOCUMENTS_DIR)) {
        std::ifstream file(entry.path(), std::ios::binary);
        samples.emplace_back(std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>());
    }
    std::ranges::sort(samples);
    return samples;
}

void check_document(std::string_view text) {
    const auto document = fdt::parse_document(text);
    if (!document) return;
    const std::string written = fdt::document_xml(*document);
    if (const auto* request = std::get_if<fdt::Communication>(&*document))
        std::ignore = fdt::plan_exchange({{"fuzzed", *request}}, std::nullopt);
    const auto again = fdt::parse_document(written);
    must(again && again->index() == document->index());
}

}  // namespace
}  // namespace fieldframe::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fieldframe;
    static const std::vector<std::string> samples = test::sample_documents();
    Reader input({data, size});
    const std::size_t choice = input.u8();
    if (choice >= samples.size()) {
        test::check_document(as_text(input.rest()));
        return 0;
    }
    std::string text = samples[choice];
    // Half of the edits begin at an attribute's value, where the XML most often survives them.
    std::size_t at = input.u16() % text.size();
    const std::size_t length = input.u8();
    const std::size_t value = text.find("=\"", at);
    if (length % 2 == 0 && value != std::string::npos) at = value + 2;
    // Short enough that a pattern stays within its limit when A.1 has replaced each character.
    constexpr std::size_t longest_edit = 200;
    text.replace(at, length % 2 == 0 ? text.find('"', at) - at : length / 2,
                 as_text(input.rest()).substr(0, longest_edit));
    test::check_document(text);
    return 0;
}
