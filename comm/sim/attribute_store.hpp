#pragma once

#include "comm/sim/objects.hpp"

namespace fieldframe::sim {

/// The attributes of one running device, with those that show other attributes kept in step.
class AttributeStore {
  public:
    AttributeStore(AttributeTable table, const std::map<ObjectId, Swing>& swings);

    /// Without an attribute number, the answer to Get_Attributes_All.
    [[nodiscard]] std::optional<Buffer> get(const ObjectId& object) const;
    GeneralStatus set(const ObjectId& object, const Buffer& value);
    /// What the device does by itself: unchecked, and kept without a Save.
    void keep(const ObjectId& object, Buffer value);

    [[nodiscard]] bool has_instance(const ObjectId& object) const;
    /// The answer to Find_Next_Object_Instance. A 0 in it says that there are no more.
    [[nodiscard]] std::optional<Buffer> instances_after(const ObjectId& object, std::size_t most) const;
    /// What Get_Enum_String gives for a parameter's value.
    [[nodiscard]] std::optional<std::string> text_of(std::uint32_t instance, std::uint8_t value) const;

    void save() { unsaved_.clear(); }
    /// Undoes all since the last save.
    void lose_unsaved();

  private:
    [[nodiscard]] ObjectId resolve(const ObjectId& object) const;
    [[nodiscard]] Buffer present_value(const AttributeTable::value_type& entry) const;
    void change(const ObjectId& object, Buffer value);

    AttributeTable table_;
    std::map<ObjectId, Swing> swings_;
    std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
    std::map<ObjectId, Buffer> unsaved_;  ///< What each was before.
};

}  // namespace fieldframe::sim
