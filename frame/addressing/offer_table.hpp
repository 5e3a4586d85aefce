#pragma once

#include "frame/addressing/offer_list.hpp"

namespace fieldframe::frame {

/// Reads the text of a CSV file as a spreadsheet saves it. Rows are numbered as the spreadsheet shows them, and
/// their values are left for `check_offers`.
[[nodiscard]] Result<std::vector<OfferRow>> parse_offer_table(std::string_view text);

}  // namespace fieldframe::frame
