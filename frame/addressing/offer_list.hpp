#pragma once

// Which device is to get which address, from the user's words to offers that are safe to make. No I/O.

#include "topology/ip_settings.hpp"

namespace fieldframe::frame {

/// An offer as the user wrote it. All but the MAC and IP address may be empty.
struct OfferRow {
    std::string where;  ///< What a message calls it, such as "row 4".
    std::string mac;
    std::string ip;
    std::string mask;
    std::string gateway;
    std::string name;
    std::vector<std::string> unused_columns;  ///< The titles of its other cells.
};

/// Reads "MAC=IP[/PREFIX][,NAME]". Empty if the word does not start with a MAC address and "=".
[[nodiscard]] std::optional<OfferRow> parse_offer_word(std::string_view word);

/// `own` are this computer's addresses on the interface, which also give a missing mask. The error names each
/// bad row.
[[nodiscard]] Result<std::vector<AddressOffer>> check_offers(const std::vector<OfferRow>& rows,
                                                             const std::vector<Subnet>& own);

/// "nothing was assigned: row 2: ...; row 5: ...".
[[nodiscard]] tl::unexpected<Error> refuse_rows(std::vector<std::string> faults);

}  // namespace fieldframe::frame
