#include "dtms/common/health_survey.hpp"

#include "comm/cip/health_objects.hpp"
#include "dtms/common/bulk_read.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::dtms {
namespace {

/// More than the largest switch has, so that a wrong count does not make a flood.
constexpr std::uint16_t most_links = 64;

/// The first attribute is one that every such object has.
struct HealthObject {
    std::uint16_t class_id;
    std::vector<std::uint16_t> attributes;
};

class HealthSurvey {
  public:
    explicit HealthSurvey(DeviceLink link) : link_(std::move(link)) {}

    dtm::Task<dtm::Result<Health>> run(std::vector<std::string> networks) {
        const auto is_on = [&](std::string_view bus) {
            return networks.empty() || std::ranges::count(networks, bus) > 0;
        };
        const HealthObject identity{object_class::identity, {5, 8}};
        const HealthObject device_net{object_class::device_net, {1, 2, 4, 6, 7}};
        const HealthObject control_net{object_class::control_net, {0x81, 0x82, 0x84}};
        cip::decode_identity_health(co_await read(identity, 1), health_);
        if (is_on(bus::ethernet_ip)) co_await survey_ethernet();
        if (is_on(bus::device_net)) cip::decode_device_net_link(co_await read_if_there(device_net, 1), health_);
        if (is_on(bus::control_net))
            cip::decode_control_net_link(co_await read_if_there(control_net, 1), health_);
        if (failure_) co_return tl::unexpected(*failure_);
        co_return std::move(health_);
    }

  private:
    dtm::Task<> survey_ethernet() {
        const HealthObject tcp_ip{object_class::tcp_ip_interface, {5, 1, 11}};
        const HealthObject ethernet_link{object_class::ethernet_link, {2, 1, 3, 4, 5, 7, 8, 10}};
        const HealthObject ring{cip::device_level_ring_class, {2, 1, 3, 5, 6, 7, 8, 10}};
        const HealthObject ring_members{cip::device_level_ring_class, {9}};
        const HealthObject neighbour{cip::lldp_data_table_class, {2, 1, 3, 6, 7}};
        const cip::Attributes interface = co_await read_if_there(tcp_ip, 1);
        cip::decode_interface_health(interface, health_);
        const std::uint16_t highest = co_await highest_link();
        for (std::uint16_t instance = 1; instance <= highest; ++instance)
            cip::decode_ethernet_link(instance, co_await read_if_there(ethernet_link, instance), health_);
        if (interface.empty() && health_.links.empty()) co_return;

        cip::Attributes ring_attributes = co_await read_if_there(ring, 1);
        // By itself, as it may fill a whole reply.
        if (ring_attributes.contains(8)) ring_attributes.merge(co_await read_if_there(ring_members, 1));
        cip::decode_ring(ring_attributes, health_);
        const auto neighbours = co_await list_neighbours();
        for (const std::uint16_t instance : neighbours)
            cip::decode_neighbour(co_await read(neighbour, instance), health_);
    }

    /// The class need not say so where there is only one.
    dtm::Task<std::uint16_t> highest_link() {
        const ObjectId highest_instance{object_class::ethernet_link, 0, 2};
        const auto stated = co_await ask_if_there(read_request(highest_instance));
        co_return std::clamp(Reader(stated.value_or(Buffer())).u16(), std::uint16_t{1}, most_links);
    }

    dtm::Task<std::vector<std::uint16_t>> list_neighbours() {
        const Request request{Service::find_next_object_instance,
                              ObjectId{cip::lldp_data_table_class, 0, std::nullopt},
                              Writer().u8(most_links).take()};
        const auto list = co_await ask_if_there(request);
        std::vector<std::uint16_t> instances = cip::decode_instance_list(list.value_or(Buffer()));
        instances.resize(std::min<std::size_t>(instances.size(), most_links));
        co_return instances;
    }

    /// Some devices ignore what they lack. Silence counts as that only the second time, and only from a device
    /// that still answers other questions.
    dtm::Task<std::optional<Buffer>> ask_if_there(Request request) {
        const ObjectId vendor{object_class::identity, 1, 1};
        for (int tries = 0; tries < 2 && !failure_; ++tries) {
            auto reply = co_await link_.send(request, DTM_REQUEST_ONCE);
            if (reply && !reply->status.ok()) break;
            if (reply) co_return std::move(reply->data);
            const auto sign_of_life = co_await link_.read(vendor);
            if (!sign_of_life) failure_ = sign_of_life.error();
        }
        co_return std::nullopt;
    }

    /// One attribute tells whether the object is there, for a device that is slow to say no.
    dtm::Task<cip::Attributes> read_if_there(HealthObject object, std::uint16_t instance) {
        const ObjectId first{object.class_id, instance, object.attributes.front()};
        auto value = co_await ask_if_there(read_request(first));
        if (!value) co_return cip::Attributes();
        object.attributes.erase(object.attributes.begin());
        cip::Attributes attributes = co_await read(std::move(object), instance);
        attributes[*first.attribute_id] = std::move(*value);
        co_return attributes;
    }

    dtm::Task<cip::Attributes> read(HealthObject object, std::uint16_t instance) {
        constexpr std::size_t usual_size = 48;
        cip::Attributes attributes;
        if (failure_) co_return attributes;
        std::vector<Question> questions;
        for (const std::uint16_t number : object.attributes)
            questions.push_back(attribute_question(ObjectId{object.class_id, instance, number}, usual_size));
        const auto answers = co_await ask_all(link_, std::move(questions));
        if (!answers) failure_ = answers.error();
        for (std::size_t index = 0; answers && index < answers->size(); ++index) {
            if (const Answer& answer = answers->at(index)) attributes[object.attributes[index]] = *answer;
        }
        co_return attributes;
    }

    DeviceLink link_;
    Health health_;
    std::optional<dtm::Error> failure_;
};

}  // namespace

dtm::Task<dtm::Result<Health>> survey_health(DeviceLink link, std::vector<std::string> networks) {
    HealthSurvey survey(std::move(link));
    co_return co_await survey.run(std::move(networks));
}

}  // namespace fieldframe::dtms
