#pragma once

namespace rclcpp {
class Node;
}

namespace m::ros {

/// For hooks: the node of the actor that is reacting. Null while `main` runs.
rclcpp::Node* runningNode();

}  // namespace m::ros
