#pragma once

#include <chrono>
#include <deque>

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

  void waitUntilDelivered(std::chrono::seconds timeout) { publisher_->wait_for_all_acked(timeout); }

 private:
  void flush() {
    if (publisher_->get_subscription_count() == 0) {
      if (!retry_) retry_ = node_.create_wall_timer(std::chrono::milliseconds(5), [this] { flush(); });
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
