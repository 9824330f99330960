#include "ros_network.hpp"

#include <algorithm>
#include <iostream>

#include "naming.hpp"
#include "running_node.hpp"

namespace m::ros {
namespace {

/// How many messages from outside the model may wait on one topic.
constexpr std::size_t outsideDepth = 1000;
/// An hour. A timer adds its period to the date, which must not overflow.
constexpr Int longestSleep = 3'600'000'000'000;

const RosNetwork* present = nullptr;

Stamp stampOf(const Post& post) {
  const Envelope* envelope = post.envelope.get();
  const Actor* sender = envelope && envelope->replacesSender ? envelope->sender : post.origin->actor.get();
  JsonMembers keys;
  for (auto* entry = envelope ? envelope->entries() : nullptr; entry; entry = entry->next) {
    keys.emplace_back(entry->key, jsonOf(entry->value.view()));
  }
  return {std::get<1>(post.key()), post.sequence, nanoseconds(post.time), post.step,
          sender ? peerOf(*sender).name() : "", jsonObject(keys)};
}

}  // namespace

rclcpp::Node* runningNode() { return present ? present->runningNode() : nullptr; }

RosNetwork::RosNetwork(const Package& package, ProcessHost& host, rclcpp::Node::SharedPtr node, std::string output)
    : package_(package), host_(host), node_(std::move(node)), output_(std::move(output)) {
  for (const Topic& topic : package.topics) topics_[topic.owner][topic.handler] = &topic;
  executor_.add_node(node_);
  present = this;
}

RosNetwork::~RosNetwork() { present = nullptr; }

rclcpp::Node* RosNetwork::runningNode() const { return host_.running() ? nodes_.at(host_.running()).get() : nullptr; }

void RosNetwork::run(Driver& driver, Effects& start) {
  driver_ = &driver;
  driver.start(start);
  while (rclcpp::ok() && !isFinished_) executor_.spin_once();
  // The others are to hear that the run has ended.
  if (rclcpp::ok() && syncOutlet_) syncOutlet_->waitUntilDelivered(isSyncShared_);
}

void RosNetwork::open(Peer& actor) {
  const bool isQuiet = output_ == "none";
  rclcpp::NodeOptions options;
  options.use_global_arguments(false).start_parameter_services(!isQuiet).enable_rosout(!isQuiet);
  const auto node = nodes_[&actor] = std::make_shared<ActorNode>(nodeName(actor.name()), node_->get_namespace(), options);
  showConstants(*node);
  for (const auto& [position, topic] : topics_[actor.type().identifier]) {
    if (topic->senders != Senders::Outside) subscribe(*node, actor, *topic, false);
    if (topic->senders != Senders::Actors && !isQuiet) subscribe(*node, actor, *topic, true);
  }
  executor_.add_node(node);
}

void RosNetwork::showConstants(ActorNode& node) const {
  rcl_interfaces::msg::ParameterDescriptor descriptor;
  descriptor.read_only = true;
  for (const Constant& constant : package_.model.constants) {
    const auto parameter = package_.parameters.find(constant.identifier);
    if (parameter == package_.parameters.end()) continue;
    std::string text;
    writeText(text, {constant.type, constant.address});
    node.declare_parameter(parameter->second, text, descriptor);
  }
}

void RosNetwork::subscribe(ActorNode& node, Peer& actor, const Topic& topic, bool isForOutside) {
  const Handler& handler = actor.type().handlers[topic.handler];
  const auto receive = [this, &node, &actor, &handler, isForOutside](const Stamp& stamp, const Carrier::PayloadReader& read) {
    OwnedPost post;
    try {
      post = isForOutside ? host_.stimulus(actor, handler, read(handler, host_.surroundings(false)), nameOf(handler.name))
                          : unpack(actor, handler, stamp, read);
    } catch (const BadInput& error) {
      RCLCPP_WARN(node.get_logger(), "A message for '%s' is ignored: %s", handler.name, error.message.c_str());
      return;
    }
    isForOutside ? driver_->acceptOutside(std::move(post)) : driver_->arrive(std::move(post));
  };
  const std::string name = (isForOutside ? "~/in/" : "~/") + std::string(topic.name);
  node.inlets.push_back(topic.carrier->subscribe(node, name, isForOutside ? rclcpp::QoS(outsideDepth) : lossless(), receive));
}

OwnedPost RosNetwork::unpack(Peer& receiver, const Handler& handler, const Stamp& stamp,
                             const Carrier::PayloadReader& read) {
  if (stamp.origin.empty()) throw BadInput{"From outside the model, use the topic under ~/in."};
  const Surroundings around = host_.surroundings(true);
  auto post = std::make_unique<Post>();
  post->receiver = &receiver;
  post->handler = &handler;
  post->origin = &host_.peerNamed(stamp.origin, true);
  post->sequence = stamp.sequence;
  post->time = Timespan{stamp.time};
  post->step = stamp.step;
  post->payload = read(handler, around);
  post->envelope = std::make_unique<Envelope>();
  post->envelope->replacesSender = true;
  post->envelope->sender = stamp.sender.empty() ? nullptr : around.actor(stamp.sender);
  const Literal keys = parseJson(stamp.keys.empty() ? "{}" : stamp.keys);
  for (const KeyType& key : package_.keys) {
    if (const Literal* value = keys.find(key.name)) post->envelope->add(key.name, admit(*value, *key.type, around));
  }
  return post;
}

void RosNetwork::publish(const Post& post) {
  ActorNode& node = *nodes_.at(post.origin);
  Carrier::Sender& send = node.outlets[{post.receiver, post.handler}];
  if (!send) {
    const Topic& topic = *topics_.at(post.to().type().identifier).at(post.to().positionOf(*post.handler));
    send = topic.carrier->advertise(node, nodeName(post.to().name()) + "/" + topic.name);
  }
  send(stampOf(post), post.payload.view());
}

void RosNetwork::connect(const std::string& outgoing, const std::string& incoming, Listener listener) {
  isSyncShared_ = outgoing == incoming;
  syncOutlet_.emplace(*node_, outgoing);
  syncInlet_ = node_->create_subscription<std_msgs::msg::String>(
      incoming, lossless(), [listener](const std_msgs::msg::String& json) { listener(parseJson(json.data)); });
}

void RosNetwork::report(const std::string& json) {
  std_msgs::msg::String message;
  message.data = json;
  syncOutlet_->publish(std::move(message));
}

void RosNetwork::show(const Peer* actor, const Effects& effects) {
  if (output_ == "none") return;
  const rclcpp::Logger logger = actor ? nodes_.at(actor)->get_logger() : node_->get_logger();
  if (effects.record && output_ == "trace") {
    std::cout << toJson(*effects.record) << std::endl;
  } else if (effects.record && !effects.record->out.empty()) {
    const std::string& out = effects.record->out;
    RCLCPP_INFO(logger, "%s", out.substr(0, out.size() - (out.back() == '\n')).c_str());
  }
  for (const Diagnostic& diagnostic : effects.diagnostics) {
    if (std::string_view(diagnostic.severity) == "error") {
      RCLCPP_ERROR(logger, "%s", toText(diagnostic).c_str());
    } else {
      RCLCPP_WARN(logger, "%s", toText(diagnostic).c_str());
    }
  }
}

void RosNetwork::wakeAfter(Int delay, std::function<void()> callback) {
  if (alarm_) alarm_->cancel();
  const auto period = rclcpp::Duration::from_nanoseconds(std::clamp<Int>(delay, 1, longestSleep));
  alarm_ = rclcpp::create_timer(node_, node_->get_clock(), period, [this, callback] {
    alarm_->cancel();
    callback();
  });
}

}  // namespace m::ros
