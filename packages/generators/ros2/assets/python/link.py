"""What the processes and the conductor agree on: topics, and how they are delivered."""

import json
import time
from collections import deque

from rclpy.duration import Duration
from rclpy.qos import DurabilityPolicy, HistoryPolicy, QoSProfile, ReliabilityPolicy
from std_msgs.msg import String

# A subscriber that finds a publisher late still gets all that it has published.
LOSSLESS = QoSProfile(
    history=HistoryPolicy.KEEP_ALL,
    reliability=ReliabilityPolicy.RELIABLE,
    durability=DurabilityPolicy.TRANSIENT_LOCAL,
)

NEWS = '_sync/news'
REPORTS = '_sync/reports'

_RETRY_SECONDS = 0.005
_FAREWELL_SECONDS = 5
# An hour. A timer adds its period to the date, which must not overflow.
_LONGEST_SLEEP = 3_600_000_000_000


def orders_for(process):
    return f'_sync/orders_{process}'


class Outlet:
    """A publisher that holds its messages back until it has a subscriber.

    DDS bounds its own history, and drops from it what no known subscriber is waiting for.
    """

    def __init__(self, node, message_type, topic):
        self._node = node
        self._publisher = node.create_publisher(message_type, topic, LOSSLESS)
        self._is_shared = topic == NEWS
        self._held = deque()
        self._retry = None

    def publish(self, message):
        self._held.append(message)
        self._flush()

    def _flush(self):
        if self._publisher.get_subscription_count() == 0:
            self._retry = self._retry or self._node.create_timer(_RETRY_SECONDS, self._flush)
            return
        if self._retry:
            self._node.destroy_timer(self._retry)
            self._retry = None
        while self._held:
            self._publisher.publish(self._held.popleft())

    def wait_until_delivered(self):
        """For a process that ends. On a topic that all share, it waits for as many as publish there."""
        deadline = time.monotonic() + _FAREWELL_SECONDS
        publishers = self._node.count_publishers
        while time.monotonic() < deadline and self._is_shared and (
                self._publisher.get_subscription_count() < publishers(self._publisher.topic_name)):
            time.sleep(_RETRY_SECONDS)
        self._publisher.wait_for_all_acked(Duration(seconds=_FAREWELL_SECONDS))


class JsonOutlet(Outlet):
    def __init__(self, node, topic):
        super().__init__(node, String, topic)

    def publish(self, message):
        super().publish(String(data=json.dumps(message)))


def subscribe_to_json(node, topic, callback):
    node.create_subscription(String, topic, lambda text: callback(json.loads(text.data)), LOSSLESS)


class Alarm:
    """A timer on a node's clock that fires once for each `wake_after`. Times are nanoseconds."""

    def __init__(self, node):
        self._node = node
        self._callback = None
        self._timer = node.create_timer(1, self._fire)
        self._timer.cancel()

    def clock(self):
        return self._node.get_clock().now().nanoseconds

    def wake_after(self, delay, callback):
        self._callback = callback
        self._timer.timer_period_ns = min(max(delay, 1), _LONGEST_SLEEP)
        self._timer.reset()

    def _fire(self):
        self._timer.cancel()
        self._callback()
