// Publishers and subscriptions for one message type, behind an interface that does not name it.
#pragma once

#include "outlet.hpp"
#include "wire.hpp"

namespace m::ros {

/// As Envelope.msg.
struct Stamp {
  std::string origin;
  UInt sequence;
  Int time;
  Int step;
  std::string sender;
  std::string keys;
};

class Carrier {
 public:
  using Sender = std::function<void(const Stamp&, View payload)>;
  /// Throws `BadInput`.
  using PayloadReader = std::function<Value(const Handler&, const Surroundings&)>;
  using Receiver = std::function<void(const Stamp&, const PayloadReader&)>;

  virtual ~Carrier() = default;
  virtual Sender advertise(rclcpp::Node& node, const std::string& topic) const = 0;
  virtual rclcpp::SubscriptionBase::SharedPtr subscribe(rclcpp::Node& node, const std::string& topic,
                                                        const rclcpp::QoS& quality, Receiver receiver) const = 0;
};

template <class RosMessage>
class TypedCarrier final : public Carrier {
 public:
  Sender advertise(rclcpp::Node& node, const std::string& topic) const override {
    return [outlet = std::make_shared<Outlet<RosMessage>>(node, topic)](const Stamp& stamp, View payload) {
      RosMessage message;
      auto& envelope = envelopeOf(message);
      envelope.origin = escaped(stamp.origin);
      envelope.sequence = stamp.sequence;
      envelope.time = stamp.time;
      envelope.step = stamp.step;
      envelope.sender = escaped(stamp.sender);
      envelope.keys = stamp.keys;
      eachField(message, [&](auto& field, std::size_t index) { writeField(field, arity == 1 ? payload : payload.part(index)); });
      outlet->publish(std::move(message));
    };
  }

  rclcpp::SubscriptionBase::SharedPtr subscribe(rclcpp::Node& node, const std::string& topic,
                                                const rclcpp::QoS& quality, Receiver receiver) const override {
    return node.create_subscription<RosMessage>(topic, quality, [receiver](const RosMessage& message) {
      const auto& envelope = envelopeOf(message);
      const Stamp stamp{unescaped(envelope.origin), envelope.sequence, envelope.time, envelope.step,
                        unescaped(envelope.sender), envelope.keys};
      receiver(stamp, [&](const Handler& handler, const Surroundings& around) { return read(message, handler, around); });
    });
  }

 private:
  static constexpr std::size_t arity = fieldCount<RosMessage>;

  template <class Given>
  static auto& envelopeOf(Given& message) {
    if constexpr (arity == 0) {
      return message;
    } else {
      return message.envelope;
    }
  }

  static Value read(const RosMessage& message, const Handler& handler, const Surroundings& around) {
    if (arity > 1) return readField(message, *handler.payload, around);
    Value only;
    eachField(message, [&](const auto& field, std::size_t) { only = readField(field, *handler.payload, around); });
    return only;
  }
};

template <class RosMessage>
const Carrier* carrier() {
  static const TypedCarrier<RosMessage> instance;
  return &instance;
}

}  // namespace m::ros
