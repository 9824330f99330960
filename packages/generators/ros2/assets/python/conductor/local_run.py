"""Runs a job of `mhub run --via ros2` on this host: the conductor here, and the nodes as children."""

import argparse
import ctypes
import fcntl
import json
import os
import signal
import socket
import struct
import subprocess
import sys

import rclpy
from rclpy.signals import SignalHandlerOptions

from .conductor import Conductor
from .main import ConductorNode

# With more actors than this, they share processes.
_MOST_PROCESSES = 8
_PR_SET_PDEATHSIG = 1
_SIOCSIFFLAGS = 0x8914
_IFF_UP = 1


def _raise_loopback():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
        fcntl.ioctl(handle, _SIOCSIFFLAGS, struct.pack('16sH22x', b'lo', _IFF_UP))


def _start(command, parameters, output):
    """The child cannot outlive this process, and a Ctrl-C at the terminal does not reach it."""
    words = [word for name, value in parameters.items() for word in ('-p', f'{name}:={json.dumps(value)}')]
    prctl = ctypes.CDLL(None).prctl
    return subprocess.Popen(
        [*command, *words], stdin=subprocess.DEVNULL, stdout=output, start_new_session=True,
        preexec_fn=lambda: prctl(_PR_SET_PDEATHSIG, signal.SIGKILL))


def _start_nodes(command, job_file, children):
    with _start(command, {'job': job_file, 'list': True}, subprocess.PIPE) as listing:
        names = [line.split()[1].decode() for line in listing.stdout if line.startswith(b'actor ')]
    if listing.returncode != 0:
        sys.exit(f'The node program ended with status {listing.returncode}.')
    count = max(min(len(names), _MOST_PROCESSES), 1)
    for index in range(count):
        parameters = {'job': job_file, 'order': 'exact', 'output': 'none'}
        children.append(_start(command, {**parameters, 'actors': ','.join(names[index::count])}, sys.stderr))


def _write(line):
    sys.stdout.buffer.write(f'{line}\n'.encode(errors='backslashreplace'))
    sys.stdout.buffer.flush()


def _conduct(job, namespace, children, signals):
    rclpy.init(args=[], signal_handler_options=SignalHandlerOptions.NO)
    node = ConductorNode(namespace=namespace, enable_rosout=False)
    conductor = Conductor(job, node.order, _write)

    def watch():
        if signals:
            conductor.interrupt()
        ended = next((child for child in children if child.poll() is not None), None)
        if ended and not conductor.is_over:
            sys.exit(f'A node ended with status {ended.returncode}.')

    node.conduct(conductor, watch)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('--job', required=True)
    parser.add_argument('--raise-loopback', action='store_true', help='for a new network namespace')
    parser.add_argument('program', nargs='+', help='the command that hosts actors')
    options = parser.parse_args()
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)
    if options.raise_loopback:
        _raise_loopback()
    with open(options.job, encoding='utf-8') as file:
        job = json.load(file)

    children, signals = [], []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda received, _: signals.append(received))
    # Two runs on one host must not hear each other.
    namespace = f'/run_{os.urandom(6).hex()}'
    try:
        _start_nodes([*options.program, '--ros-args', '-r', f'__ns:={namespace}'], options.job, children)
        _conduct(job, namespace, children, signals)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    finally:
        for child in children:
            child.kill()
            child.wait()
        rclpy.try_shutdown()


if __name__ == '__main__':
    main()
