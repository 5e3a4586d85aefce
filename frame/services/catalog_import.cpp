#include "frame/services/catalog_import.hpp"

#include <algorithm>

#include "frame/base/files.hpp"
#include "frame/catalog/archive.hpp"
#include "frame/channels/typed_path.hpp"
#include "frame/devices/linked_files.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {

namespace fs = std::filesystem;

namespace {

constexpr int deepest_archive = 4;
constexpr std::size_t largest_icon = 1 << 20;

/// Files to take.
struct Shelf {
    std::string prefix;  ///< Of each one's name in reports.
    std::vector<Member> members;
    int depth = 0;
    bool is_named = false;  ///< The user meant these very files, whatever they are called.
};

std::vector<Member> files_under(const fs::path& folder) {
    using Iterator = fs::recursive_directory_iterator;
    std::vector<fs::path> files;
    std::error_code error;
    for (Iterator each(folder, fs::directory_options::skip_permission_denied, error); each != Iterator();
         each.increment(error)) {
        if (each->is_regular_file(error)) files.push_back(each->path());
    }
    std::ranges::sort(files);
    std::vector<Member> members;
    std::ranges::transform(files, std::back_inserter(members), member_for);
    return members;
}

class Import {
  public:
    explicit Import(Frame& frame) : frame_(frame) {}

    Task<Outcome<ImportOutcome>> run(std::vector<Shelf> shelves, Folders folders) {
        Outcome<> step = frame_.catalog.begin();
        if (!step) co_return with_remark(step.error(), "Nothing was added.");
        LinkFollower follower(frame_, std::move(folders));
        for (const Shelf& shelf : shelves) {
            if (step) step = co_await take_all(shelf, follower);
        }
        forget_refusals_of_parts("", follower);
        step = frame_.catalog.end(step);
        if (!step) co_return with_remark(step.error(), "Nothing was added.");
        co_return std::move(outcome_);
    }

  private:
    Task<Outcome<>> take_all(const Shelf& shelf, LinkFollower& follower) {
        for (const Member& member : shelf.members) {
            if (shelf.depth == 0) budget_ = unpacked_size_limit;
            const auto taken = co_await take(shelf, member, follower);
            if (!taken) co_return taken;
        }
        co_return Outcome<>();
    }

    /// Fails only if the catalogue does.
    Task<Outcome<>> take(const Shelf& shelf, const Member& member, LinkFollower& follower) {
        const std::string source = shelf.prefix + member.name;
        const bool is_meant = shelf.is_named || is_named_as_description(member.name);
        auto content = member.read();
        if (!content) co_return turn_down(source, content.error().message, is_meant);
        if (is_archive(*content)) {
            if (shelf.depth == deepest_archive)
                co_return turn_down(source, "archives are nested too deeply", true);
            auto members = open_archive(std::move(*content), budget_);
            if (!members) co_return turn_down(source, members.error().message, is_meant);
            const Shelf inner{source + ": ", std::move(*members), shelf.depth + 1};
            LinkFollower inside(frame_, Folders(inner.members));
            const auto taken = co_await take_all(inner, inside);
            forget_refusals_of_parts(inner.prefix, inside);
            co_return taken;
        }
        const std::string name =
            base_name(member.name.empty() ? shelf.prefix.substr(0, shelf.prefix.size() - 2) : member.name);
        auto description = co_await follower.describe(name, *content, member.name, Depth::summary);
        if (!description) {
            const bool is_other_format = description.error().status == dtm::Status::unsupported;
            co_return turn_down(source, description.error().reason, is_meant || !is_other_format);
        }
        if (const std::string why = description->entry.why_unusable(); !why.empty())
            co_return turn_down(source, why, true);
        std::string icon = description->icon.empty() ? icon_for(description->entry, follower.folders, member)
                                                     : description->icon;
        const auto is_new = frame_.catalog.add(description->entry, std::move(*content), std::move(icon));
        if (!is_new) co_return failure_of(is_new);
        outcome_.files.push_back({source,
                                  *is_new ? ImportedFile::Fate::added : ImportedFile::Fate::already_there,
                                  std::move(description->entry), description->fault_count()});
        co_return Outcome<>();
    }

    /// A file that is of no use by itself may have come in as part of another.
    void forget_refusals_of_parts(const std::string& prefix, const LinkFollower& follower) {
        std::erase_if(outcome_.files, [&](const ImportedFile& file) {
            return file.fate == ImportedFile::Fate::refused && file.source.starts_with(prefix) &&
                   follower.has_taken(file.source.substr(prefix.size()));
        });
    }

    [[nodiscard]] bool is_named_as_description(const std::string& name) const {
        const std::string file = lower_case(base_name(name));
        if (file.starts_with("._")) return false;  // what macOS adds to an archive
        if (file.ends_with(".xml")) return false;  // says nothing of what it holds
        return file.ends_with(".zip") ||
               std::ranges::any_of(frame_.registry.interpreters(), [&](const DtmChoice& choice) {
                   return std::ranges::any_of(choice.type->extensions,
                                              [&](const std::string& each) { return file.ends_with(each); });
               });
    }

    /// The name in the file only chooses among the files that lie beside it.
    static std::string icon_for(const CatalogEntry& entry, Folders& folders, const Member& member) {
        const Json named = entry.summary.value("icon_file", Json());
        const auto found =
            named.is_string() ? folders.find(member.name, base_name(named.get<std::string>())) : std::nullopt;
        std::string icon = found ? found->read().value_or("") : "";
        return icon.size() <= largest_icon ? icon : "";
    }

    Outcome<> turn_down(const std::string& source, const std::string& reason, bool is_meant) {
        if (is_meant) {
            outcome_.files.push_back({.source = source, .reason = reason});
        } else {
            ++outcome_.passed_over;
        }
        return {};
    }

    Frame& frame_;
    ImportOutcome outcome_;
    std::size_t budget_ = unpacked_size_limit;
};

std::vector<Shelf> shelves_for(const std::vector<fs::path>& sources) {
    std::vector<Shelf> shelves;
    for (const fs::path& source : sources) {
        std::error_code ignored;
        const bool is_folder = fs::is_directory(source, ignored);
        shelves.push_back({.members = is_folder ? files_under(source) : std::vector{member_for(source)},
                           .is_named = !is_folder});
    }
    return shelves;
}

Task<Outcome<std::vector<Shelf>>> fetch_with(ChannelTree& tree, const Reached& reached,
                                             const Identity& identity, DtmChoice choice) {
    const auto instance = co_await tree.open_device(reached.device, identity, choice, Buffer());
    if (!instance) co_return failure_of(instance);
    const std::string name =
        fmt::format("{}-{}-{}{}", identity.vendor_id.value_or(0), identity.device_type.value_or(0),
                    identity.product_code.value_or(0), choice.type->extensions.front());
    std::vector<Shelf> shelves;
    const OnReport on_file = [&](const dtm::Message& file) {
        const Member member{
            name, [content = std::string(as_text(file.data))] { return Result<std::string>(content); }};
        shelves.push_back({.members = {member}, .is_named = true});
    };
    const StartCall start = [&](OnDone on_done) {
        return (*instance)->ask(DeviceOperation::fetch, {}, on_file, std::move(on_done));
    };
    const auto fetched = co_await tree.run(start);
    if (!fetched) co_return failure_of(fetched);
    co_return shelves;
}

}  // namespace

std::size_t ImportOutcome::count(ImportedFile::Fate fate) const {
    return static_cast<std::size_t>(std::ranges::count(files, fate, &ImportedFile::fate));
}

Task<Outcome<ImportOutcome>> import_descriptions(Frame& frame, std::vector<fs::path> sources) {
    Import running(frame);
    co_return co_await running.run(shelves_for(sources), Folders());
}

Task<Outcome<ImportOutcome>> import_descriptions(Frame& frame, std::vector<Member> files) {
    Folders folders(files);
    std::vector<Shelf> shelves{{.members = files, .is_named = files.size() == 1}};
    Import running(frame);
    co_return co_await running.run(std::move(shelves), std::move(folders));
}

Task<Outcome<ImportOutcome>> pull_descriptions(ChannelTree& tree, CipPath path) {
    const auto reached = co_await reach(tree, path);
    if (!reached) co_return failure_of(reached);
    const auto identity = co_await identify_target(tree, *reached);
    if (!identity) co_return failure_of(identity);
    Outcome<std::vector<Shelf>> shelves = fail(
        dtm::Status::bad_input, "no DTM that reads description files is loaded; see \"fieldframe dtm list\"");
    bool is_first = true;
    for (const DtmChoice& choice : tree.frame().registry.interpreters()) {
        auto fetched = co_await fetch_with(tree, *reached, *identity, choice);
        const bool is_declined = !fetched && fetched.error().status == dtm::Status::unsupported;
        if (std::exchange(is_first, false) || !is_declined) shelves = std::move(fetched);
        if (!is_declined) break;
    }
    if (!shelves)
        co_return dtm::fail(shelves.error().status, fmt::format("{} at {}: {}", label_of(*identity),
                                                                to_string(path), shelves.error().reason));
    Import running(tree.frame());
    const Folders none{std::vector<Member>()};
    auto outcome = co_await running.run(std::move(*shelves), none);
    if (outcome && !tree.frame().catalog.match(*identity).value_or(Match()).is_usable())
        outcome->remark =
            fmt::format("What it stores does not suit {} at its revision.", product_label_of(*identity));
    co_return outcome;
}

}  // namespace fieldframe::frame
