#include "frame/addressing/offer_list.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::size_t most_offers = 1024;

Result<MacAddress> read_offered_mac(const std::string& text) {
    if (text.empty()) return fail(Errc::bad_input, "the MAC address is missing");
    const auto mac = parse_mac(text);
    if (mac && mac->is_unicast()) return *mac;
    if (mac) return fail(Errc::bad_input, "{} is not the MAC address of one device", to_string(*mac));
    const bool is_number = text.find_first_not_of("0123456789.,E+") == std::string::npos;
    return fail(Errc::bad_input, "{} is no MAC address{}", quote(text),
                is_number ? " (a spreadsheet may have taken it for a number, so write it with colons)" : "");
}

/// Making the address static takes a connection, so this computer and the device must be neighbours.
Result<Subnet> read_offered_host(const OfferRow& row, const std::vector<Subnet>& own) {
    if (row.ip.empty()) return fail(Errc::bad_input, "the IP address is missing");
    auto host = read_host(row.ip);
    if (!host) return host;
    if (!row.mask.empty()) {
        const auto mask = read_mask(row.mask);
        if (!mask) return failure_of(mask);
        if (host->mask != Ipv4Address() && host->mask != *mask)
            return fail(Errc::bad_input, "the mask {} is not that of {}", to_string(*mask), to_string(*host));
        host->mask = *mask;
    }
    const auto near =
        std::ranges::find_if(own, [&](const Subnet& each) { return each.contains(host->address); });
    if (near == own.end()) {
        return fail(Errc::bad_input,
                    "{} is outside the interface's subnet {} (give the interface an address beside it)",
                    to_string(host->address), to_string(own.front()));
    }
    if (host->mask == Ipv4Address()) host->mask = near->mask;
    for (const Ipv4Address mask : {host->mask, near->mask}) {
        const auto checked = is_mask(mask) ? check_host({host->address, mask}, std::nullopt) : Result<>();
        if (!checked) return failure_of(checked);
    }
    if (!host->contains(near->address) && !host->address.is_loopback()) {
        return fail(Errc::bad_input, "as {} it could not answer this computer at {}", to_string(*host),
                    to_string(near->address));
    }
    return host;
}

/// "Förderband (links)" gives "Foerderband-links". One in another script stays as it is, to be refused by name.
std::string host_name_for(const std::string& name) {
    // U+00C0 to U+00DF. The small letters follow in the same order.
    static const auto spellings =
        split("A A A A Ae A Ae C E E E E I I I I D N O O O O Oe - O U U U Ue Y Th ss", " ");
    std::string host;
    for (std::size_t at = 0; at < name.size(); ++at) {
        const auto each = static_cast<unsigned char>(name[at]);
        if (each == 0xC3 && at + 1 < name.size()) {
            const unsigned letter = static_cast<unsigned char>(name[++at]) & 0x3FU;
            host += letter == 0x3F  ? "y"
                    : letter < 0x20 ? std::string(spellings[letter])
                                    : lower_case(spellings[letter - 0x20]);
        } else if (each >= 0x80) {
            return name;
        } else if (std::isalnum(each) != 0 || each == '_' || each == '.') {
            host += name[at];
        } else if (!host.empty() && host.back() != '-') {
            host += '-';
        }
    }
    if (host.ends_with('-')) host.pop_back();
    return host;
}

Result<AddressOffer> read_offer(const OfferRow& row, const std::vector<Subnet>& own) {
    const auto mac = read_offered_mac(row.mac);
    if (!mac) return failure_of(mac);
    const auto host = read_offered_host(row, own);
    if (!host) return failure_of(host);
    AddressOffer offer{*mac, *host, std::nullopt, host_name_for(row.name)};
    if (!row.gateway.empty()) {
        const auto gateway = read_ip_address(row.gateway);
        if (!gateway) return failure_of(gateway);
        if (*gateway != Ipv4Address()) offer.gateway = *gateway;
    }
    return check_host(offer.subnet, offer.gateway)
        .and_then([&] { return check_host_name(offer.name); })
        .map([&] { return offer; });
}

}  // namespace

std::optional<OfferRow> parse_offer_word(std::string_view word) {
    const std::size_t equals = word.find('=');
    if (equals == std::string_view::npos || !parse_mac(word.substr(0, equals))) return std::nullopt;
    const std::string_view rest = word.substr(equals + 1);
    const std::size_t comma = rest.find(',');
    return OfferRow{.where = quote(word),
                    .mac = std::string(word.substr(0, equals)),
                    .ip = std::string(rest.substr(0, comma)),
                    .name = std::string(comma == std::string_view::npos ? "" : trim(rest.substr(comma + 1)))};
}

Result<std::vector<AddressOffer>> check_offers(const std::vector<OfferRow>& rows,
                                               const std::vector<Subnet>& own) {
    if (rows.empty() || rows.size() > most_offers)
        return fail(Errc::bad_input, "name 1 to {} devices, and not {}", most_offers, rows.size());
    std::vector<AddressOffer> offers;
    std::vector<std::string> faults;
    std::map<std::string, const OfferRow*> first_with;
    for (const OfferRow& row : rows) {
        const auto offer = read_offer(row, own);
        if (!offer) {
            faults.push_back(fmt::format("{}: {}", row.where, offer.error().message));
            continue;
        }
        for (const std::string& address : {to_string(offer->mac), to_string(offer->subnet.address)}) {
            const auto [first, is_new] = first_with.emplace(address, &row);
            if (!is_new)
                faults.push_back(fmt::format("{}: {} is also in {}", row.where, address, first->second->where));
        }
        offers.push_back(*offer);
    }
    if (!faults.empty()) return refuse_rows(std::move(faults));
    return offers;
}

tl::unexpected<Error> refuse_rows(std::vector<std::string> faults) {
    constexpr std::size_t most_named = 20;
    if (const std::size_t count = faults.size(); count > most_named) {
        faults.resize(most_named);
        faults.push_back(fmt::format("and {} more", count - most_named));
    }
    return fail(Errc::bad_input, "nothing was assigned: {}", join(faults, "; "));
}

}  // namespace fieldframe::frame
