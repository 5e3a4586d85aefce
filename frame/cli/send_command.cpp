#include "frame/cli/commands.hpp"
#include "frame/cli/device_arguments.hpp"
#include "frame/documents/requests.hpp"
#include "topology/reply_meaning.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

Outcome<SendRequest> read_send_request(Frame& frame, const Arguments& arguments) {
    auto device = read_device(frame, arguments);
    if (!device) return failure_of(device);
    auto request = parse_request(arguments.operands[1], join(arguments.operands_from(2), "/"), arguments.data);
    if (!request) return failure_of(request);
    return SendRequest{.path = std::move(device->path),
                       .request = std::move(*request),
                       .is_connected = arguments.connected,
                       .check_identity = device->check_identity};
}

void show_write(const IntendedWrite& write) {
    print_message(fmt::format("Write to {} at {}:", label_of(write.device), to_string(write.path)));
    print_message("  " + describe_action(write.request));
    if (write.old_value) print_message("  now:  " + to_hex(*write.old_value));
    if (!write.request.data.empty())
        print_message((write.old_value ? "  new:  " : "  data: ") + to_hex(write.request.data));
    if (write.device.status) print_message("  The device's status is: " + status_text(*write.device.status));
}

void print_hex_dump(Bytes data) {
    constexpr std::size_t bytes_a_line = 16;
    for (std::size_t offset = 0; offset < data.size(); offset += bytes_a_line) {
        const Bytes line = data.subspan(offset, std::min(bytes_a_line, data.size() - offset));
        std::string letters;
        for (const std::uint8_t byte : line)
            letters += byte >= ' ' && byte <= '~' ? static_cast<char>(byte) : '.';
        print_result(fmt::format("{:04X}  {:<47}  {}", offset, to_hex(line), letters));
    }
}

void print_reply(const Request& request, const SendOutcome& outcome) {
    const Reply& reply = outcome.reply;
    if (reply.status.ok()) print_result(fmt::format("Success, {}", count_of(reply.data.size(), "byte")));
    print_hex_dump(reply.data);
    for (const ReplyField& field : meaning_of(request, reply))
        print_result(printable(field.name + ": " + field.value));
    if (outcome.read_back) print_result("Read back: " + to_hex(*outcome.read_back));
}

}  // namespace

Outcome<ExitCode> run_send(Frame& frame, const Arguments& arguments) {
    auto order = read_send_request(frame, arguments);
    if (!order) return failure_of(order);
    order->consent = consent_from(arguments);
    order->show = show_write;

    const auto outcome = run_online(frame, send, *order);
    if (!outcome) return failure_of(outcome);
    arguments.json ? print_document(reply_document(*order, *outcome)) : print_reply(order->request, *outcome);

    const Status& status = outcome->reply.status;
    if (!status.ok()) {
        print_message(
            trim(fmt::format("fieldframe: {} was reached, and answered {} with {}. {}", to_string(order->path),
                             describe_action(order->request), to_string(status), advice_for(status))));
    } else if (outcome->reads_back_differently()) {
        print_message(
            "fieldframe: the device accepted the write, but the value does not read back as written.");
    } else {
        return ExitCode::done;
    }
    return ExitCode::device_failed;
}

}  // namespace fieldframe::frame::cli
