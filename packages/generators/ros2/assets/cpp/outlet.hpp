#pragma once

#include <chrono>
#include <deque>
#include <thread>

#include "rclcpp/rclcpp.hpp"

namespace m::ros {

/// A subscriber that finds a publisher late still gets all that it has published.
inline rclcpp::QoS lossless() { return rclcpp::QoS(rclcpp::KeepAll()).reliable().transient_local(); }

/// A publisher that holds its messages back until it has a subscriber. DDS bounds its own history,
/// and drops from it what no known subscriber is waiting for.
template <class RosMessage>
class Outlet {
 public:
  Outlet(rclcpp::Node& node, const std::string& topic)
      : node_(node), publisher_(node.create_publisher<RosMessage>(topic, lossless())) {}

  void publish(RosMessage message) {
    held_.push_back(std::move(message));
    flush();
  }

  /// For a process that ends. On a topic that all share, it waits for as many as publish there.
  void waitUntilDelivered(bool isShared) {
    const auto deadline = std::chrono::steady_clock::now() + farewell;
    while (isShared && std::chrono::steady_clock::now() < deadline &&
           publisher_->get_subscription_count() < node_.count_publishers(publisher_->get_topic_name())) {
      std::this_thread::sleep_for(pause);
    }
    publisher_->wait_for_all_acked(farewell);
  }

 private:
  static constexpr std::chrono::milliseconds pause{5};
  static constexpr std::chrono::seconds farewell{5};

  void flush() {
    if (publisher_->get_subscription_count() == 0) {
      if (!retry_) retry_ = node_.create_wall_timer(pause, [this] { flush(); });
      return;
    }
    retry_.reset();
    for (; !held_.empty(); held_.pop_front()) publisher_->publish(held_.front());
  }

  rclcpp::Node& node_;
  typename rclcpp::Publisher<RosMessage>::SharedPtr publisher_;
  std::deque<RosMessage> held_;
  rclcpp::TimerBase::SharedPtr retry_;
};

}  // namespace m::ros
