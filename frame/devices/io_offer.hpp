#pragma once

#include "frame/channels/frame.hpp"
#include "topology/connection_choice.hpp"

namespace fieldframe::frame {

/// A described device, with all that its connections depend on.
struct IoSubject {
    DescriptionFile description;
    Identity identity;
    RawValues values;                  ///< A parameter that is not here has its default.
    std::optional<std::uint8_t> slot;  ///< Of a module.
    std::optional<DescriptionFile>
        adapter;  ///< That of a module's chassis, which may proxy connections for it.
};

/// Asks the description's DTM. One that knows no cyclic I/O gives an empty model with a finding.
Task<Outcome<IoModel>> offer_io(Frame& frame, const IoSubject& subject, std::string symbol = "");

/// resolve_connection, with the model asked for again if the choice has a symbol or values of its own.
Task<Outcome<ResolvedConnection>> resolve_choice(Frame& frame, const IoSubject& subject, const IoModel& model,
                                                 ChosenConnection chosen);

}  // namespace fieldframe::frame
