#pragma once

#include "dtms/powerlink/format/powerlink.hpp"
#include "tests/support/dictionary.hpp"

namespace fieldframe::test::od {

inline Device xdd_of(const std::string& text) { return loaded(powerlink::read_powerlink, {text}); }
inline std::string sensor_text() { return read_file(example_path("powerlink-sensor.xdd")); }

/// The device's part is on line 2, the objects on line 3.
inline std::string xdd_text(std::string_view device, std::string_view objects, std::string_view layers = "") {
    return fmt::format(R"(<ISO15745ProfileContainer xmlns="http://www.ethernet-powerlink.org"><ProfileHeader/>
<ProfileBody>{}</ProfileBody>
<ProfileBody><ApplicationLayers><ObjectList>{}</ObjectList>{}</ApplicationLayers></ProfileBody></ISO15745ProfileContainer>)",
                       device, objects, layers);
}

}  // namespace fieldframe::test::od
