#pragma once

#include "dtm/call.hpp"

namespace dtm {

/// The base of every DTM. The frame calls it on one thread, and only in the states that abi.h allows.
/// An exception fails the one call that it escapes from.
class Dtm {
  public:
    Dtm() = default;
    Dtm(const Dtm&) = delete;
    Dtm& operator=(const Dtm&) = delete;
    virtual ~Dtm() = default;

    virtual Result<> configure(const Json& /*configuration*/) { return {}; }
    virtual Task<Result<>> go_online(Call& /*call*/) { co_return Result<>(); }
    virtual Task<Result<>> go_offline(Call& /*call*/) { co_return Result<>(); }

    /// The device's address on the parent channel, for Request::address.
    [[nodiscard]] const std::string& address() const { return address_; }
    void set_address(std::string address) { address_ = std::move(address); }

  private:
    std::string address_;
};

/// A communication or gateway DTM. See dtm_channel.
class ChannelDtm : public Dtm {
  public:
    virtual Task<Result<Message>> connect(Call& call, Request request) = 0;
    virtual Task<Result<Message>> transact(Call& call, Request request) = 0;
    virtual Task<Result<Message>> disconnect(Call& call, Request request) = 0;
    virtual Task<Result<Message>> identify(Call& call, Request request) = 0;
    virtual Task<Result<Message>> scan(Call& call, Json order) = 0;
};

/// A second base for a ChannelDtm that carries I/O connections. See dtm_cyclic_io.
class CyclicIo {
  public:
    virtual ~CyclicIo() = default;

    virtual Task<Result<Message>> open_io(Call& call, Request request) = 0;
    virtual Task<Result<Message>> receive_io(Call& call, Request request) = 0;
    virtual Task<Result<Message>> close_io(Call& call, Request request) = 0;
};

/// A device DTM. See dtm_parameters.
class DeviceDtm : public Dtm {
  public:
    virtual Task<Result<Json>> list(Call& call, Json order) = 0;
    virtual Task<Result<Json>> read(Call& call, Json order) = 0;
    virtual Task<Result<Json>> write(Call& call, Json order) = 0;
    virtual Task<Result<Json>> store(Call& /*call*/, Json /*order*/) { co_return Json::object(); }
};

/// A second base for a device DTM that can tell its device's condition. See dtm_diagnostics.
class Diagnostics {
  public:
    virtual ~Diagnostics() = default;

    virtual Task<Result<Json>> diagnose(Call& call, Json order) = 0;
};

/// A second base for a device DTM that has functions of its own, such as a calibration. See dtm_functions.
class Functions {
  public:
    virtual ~Functions() = default;

    virtual Task<Result<Json>> list_functions(Call& call, Json order) = 0;
    virtual Task<Result<Json>> run_function(Call& call, Json order) = 0;

  protected:
    /// The raw value of an input in the order of `run_function`. The frame gives each, within its limits.
    template <typename T>
    [[nodiscard]] static T input(const Json& order, std::string_view id) {
        for (const Json& each : order.at("values")) {
            if (each.at("id").get<std::string>() == id) return each.at("raw").get<T>();
        }
        throw std::invalid_argument("there is no input " + std::string(id));
    }

    /// The answer of `run_function`: {{ID, RAW}...}, and perhaps a sentence for the user.
    [[nodiscard]] static Json results(std::initializer_list<std::pair<std::string, Json>> values,
                                      const std::string& message = {}) {
        Json answer{{"values", Json::array()}, {"message", message}};
        for (const auto& [id, raw] : values) answer["values"].push_back({{"id", id}, {"raw", raw}});
        return answer;
    }
};

/// A second base for a device DTM that knows its device's network addresses. See dtm_addressing.
class Addressing {
  public:
    virtual ~Addressing() = default;

    virtual Task<Result<Json>> read_addresses(Call& call, Json order) = 0;
    virtual Task<Result<Json>> plan_addresses(Call& call, Json order) = 0;
};

/// A second base for a communication DTM that gives out addresses. See dtm_address_server.
class AddressServer {
  public:
    virtual ~AddressServer() = default;

    virtual Task<Result<Message>> interfaces(Call& call, Message input) = 0;
    virtual Task<Result<Message>> probe(Call& call, Message input) = 0;
    virtual Task<Result<Message>> listen(Call& call, Message input) = 0;
    virtual Task<Result<Message>> answer(Call& call, Message input) = 0;
};

/// A second base for a device DTM that builds itself from a description file. See dtm_description.
class Interpreter {
  public:
    virtual ~Interpreter() = default;

    /// Follows `configure`, if the device has a description.
    virtual Result<> adopt(const Buffer& file) = 0;
    virtual Result<Message> describe(const Json& order, const Buffer& file) = 0;
    virtual Result<Message> simulate(const Json& /*order*/, const Buffer& /*file*/) {
        return fail(Status::unsupported, "Its DTM cannot simulate such a device.");
    }
    virtual Task<Result<>> fetch(Call& /*call*/) {
        co_return fail(Status::unsupported, "Such devices store no description.");
    }
};

/// A further base for an Interpreter whose descriptions state cyclic I/O. See dtm_connections.
class Connections {
  public:
    virtual ~Connections() = default;

    virtual Result<Message> offer(const Json& order, const Buffer& files) = 0;
};

/// A further base for an Interpreter whose devices are set up offline, or exported. See dtm_configuration.
class Configurator {
  public:
    virtual ~Configurator() = default;

    virtual Result<Message> arrange(const Json& /*order*/, const Buffer& /*file*/) {
        return fail(Status::unsupported, "Its DTM states no layout.");
    }
    virtual Result<Message> export_file(const Json& order, const Buffer& file) = 0;
    virtual Result<Message> decode(const Json& /*order*/, const Buffer& /*file*/) {
        return fail(Status::unsupported, "Its DTM decodes nothing.");
    }
};

}  // namespace dtm
