"""The conductor as a ROS 2 node."""

import json

import rclpy
from rclpy.executors import ExternalShutdownException, SingleThreadedExecutor
from rclpy.node import Node

from .. import link
from .conductor import Conductor


class ConductorNode(Node):
    def __init__(self, **options):
        super().__init__('_conductor', start_parameter_services=False, **options)
        self._outlets = {}
        self._spinner = SingleThreadedExecutor()
        self._spinner.add_node(self)

    def order(self, process, order):
        if process not in self._outlets:
            self._outlets[process] = link.JsonOutlet(self, link.orders_for(process))
        self._outlets[process].publish(order)

    def conduct(self, conductor, between_callbacks=lambda: None):
        link.subscribe_to_json(self, link.REPORTS, conductor.hear)
        while not conductor.is_over:
            self._spinner.spin_once(timeout_sec=0.1)
            between_callbacks()

    def say_farewell(self):
        for outlet in self._outlets.values():
            outlet.wait_until_delivered()

    def log(self, line):
        """The nodes log their own output and errors."""
        diagnostic = json.loads(line).get('diagnostic', {})
        if diagnostic.get('code') == 'run-time-stopped':
            self.get_logger().error(diagnostic['message'])


def main():
    """Runs on the ROS clock. Gives the exit status."""
    rclpy.init()
    try:
        node = ConductorNode(automatically_declare_parameters_from_overrides=True)
        job = {'seed': True} if node.has_parameter('seed') else {}
        conductor = Conductor(job, node.order, node.log, link.Alarm(node))
        node.conduct(conductor)
        node.say_farewell()
        return int(conductor.has_failed)
    except (KeyboardInterrupt, ExternalShutdownException):
        return 0
    finally:
        rclpy.try_shutdown()
