"""Starts a process for each command, and prints what each has written once it has enough lines.

The argument is JSON: `processes` has a `command` and a number of `lines` for each. The last starts
only when each of the others has its `node`. `outside` has messages to publish: topic, type and fields.
"""

import importlib
import json
import signal
import socket
import subprocess
import sys
import time

import rclpy

# Ends a run that would wait for ever. Nothing here depends on how fast the nodes are.
PATIENCE_SECONDS = 600


def wait_for(condition):
    while not condition():
        if any(child.poll() for child in children):
            sys.exit('A node has failed.')
        time.sleep(0.02)


def start(process):
    children.append(subprocess.Popen(process['command'], stdout=subprocess.PIPE, text=True))


def publish(topic, type_name, fields):
    module, _, name = type_name.rpartition('.')
    kind = getattr(importlib.import_module(module), name)
    if topic not in publishers:
        publishers[topic] = node.create_publisher(kind, topic, 10)
    wait_for(publishers[topic].get_subscription_count)
    publishers[topic].publish(kind(**fields))


assert [name for _, name in socket.if_nameindex()] == ['lo'], 'The network must have loopback only.'
signal.signal(signal.SIGALRM, lambda *_: sys.exit(f'Still waiting, after these lines: {outputs}'))
signal.alarm(PATIENCE_SECONDS)
plan = json.loads(sys.argv[1])
children, publishers, outputs = [], {}, []
rclpy.init()
node = rclpy.create_node('tester')
try:
    *early, late = plan['processes']
    for process in early:
        start(process)
    awaited = {process['node'] for process in early}
    wait_for(lambda: awaited <= set(node.get_node_names()))
    start(late)
    for message in plan['outside']:
        publish(*message)
    for process, child in zip(plan['processes'], children):
        outputs.append([child.stdout.readline() for _ in range(process['lines'])])
    for child in children:
        child.send_signal(signal.SIGINT)
    for output, child in zip(outputs, children):
        output += child.stdout.readlines()
    print(json.dumps({'outputs': outputs, 'statuses': [child.wait() for child in children]}))
finally:
    for child in children:
        child.kill()
