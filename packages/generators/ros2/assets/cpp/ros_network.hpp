// The nodes of one process, with their topics and their timer.
#pragma once

#include "carrier.hpp"
#include "driver.hpp"
#include "process.hpp"
#include "std_msgs/msg/string.hpp"

namespace m::ros {

/// One actor.
class ActorNode : public rclcpp::Node {
 public:
  using Node::Node;

  std::vector<rclcpp::SubscriptionBase::SharedPtr> inlets;
  /// By the receiver and its handler.
  std::map<std::pair<const Resident*, const Handler*>, Carrier::Sender> outlets;
};

class RosNetwork final : public Network {
 public:
  /// `node` is the process's own. `output` is `log`, `trace` or `none`.
  RosNetwork(const Package& package, ProcessHost& host, rclcpp::Node::SharedPtr node, std::string output);
  ~RosNetwork() override;

  /// Until the run is over, or ROS is shut down.
  void run(Driver& driver, Effects& start);
  rclcpp::Node* runningNode() const;

  void open(Peer& actor) override;
  void publish(const Post& post) override;
  void connect(const std::string& outgoing, const std::string& incoming, Listener listener) override;
  void report(const std::string& json) override;
  void show(const Peer* actor, const Effects& effects) override;
  Int clock() const override { return node_->now().nanoseconds(); }
  void wakeAfter(Int delay, std::function<void()> callback) override;
  void finish() override { isFinished_ = true; }

 private:
  void showConstants(ActorNode& node) const;
  void subscribe(ActorNode& node, Peer& actor, const Topic& topic, bool isForOutside);
  OwnedPost unpack(Peer& receiver, const Handler& handler, const Stamp& stamp, const Carrier::PayloadReader& read);

  const Package& package_;
  ProcessHost& host_;
  const rclcpp::Node::SharedPtr node_;
  const std::string output_;
  /// By the identifier of a class and the position of a handler.
  std::map<std::string, std::map<std::size_t, const Topic*>> topics_;
  Driver* driver_ = nullptr;
  bool isFinished_ = false;
  bool isSyncShared_ = false;
  std::map<const Resident*, std::shared_ptr<ActorNode>> nodes_;
  std::optional<Outlet<std_msgs::msg::String>> syncOutlet_;
  rclcpp::SubscriptionBase::SharedPtr syncInlet_;
  rclcpp::TimerBase::SharedPtr alarm_;
  rclcpp::executors::SingleThreadedExecutor executor_;
};

}  // namespace m::ros
