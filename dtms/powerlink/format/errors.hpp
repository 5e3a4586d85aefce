#pragma once

// The errors that a device signals, as text.

#include "dtms/common/dictionary/application_process.hpp"

namespace fieldframe::powerlink {

struct ErrorTexts {
    /// A group of bits in the 64 that come with an error.
    struct Detail {
        std::string name;
        unsigned offset = 0;
        unsigned bits = 0;
        std::map<std::uint64_t, std::string> values;
    };
    struct Error {
        std::string name;
        std::vector<Detail> details;
    };

    std::map<std::uint32_t, Error> errors;
    std::map<unsigned, std::string> static_bits;
};

inline constexpr std::string_view error_input =
    "an error code and its additional information (0x8245 0), an error entry of 20 bytes in hex, or the 8 "
    "bytes of the static error bit field";

[[nodiscard]] ErrorTexts read_error_texts(const description::XmlElement& diagnostic,
                                          const dictionary::XddContext& context);
[[nodiscard]] Result<std::vector<std::string>> decode_error(const ErrorTexts& texts, std::string_view input);

}  // namespace fieldframe::powerlink
