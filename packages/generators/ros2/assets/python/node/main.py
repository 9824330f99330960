"""The program that hosts actors. The package's README lists its parameters."""

import json
import os
import sys

import rclpy
from rclpy.executors import ExternalShutdownException, SingleThreadedExecutor

from .. import m
from .exact_order import ExactOrder
from .free_order import FreeOrder
from .host import Host
from .naming import node_name
from .network import Network

_ORDERS = {'free': FreeOrder, 'exact': ExactOrder}


class UsageError(Exception):
    pass


def _datum(constant, value):
    """A parameter that is text holds JSON, unless the constant takes the text as it is."""
    if isinstance(value, str) and not isinstance(constant.type, (m.TextType, m.EnumType)):
        try:
            return json.loads(value)
        except ValueError:
            return value
    return value if isinstance(value, (bool, int, float, str)) else list(value)


def _create_host(model, parameters):
    job = {'set': []}
    if 'job' in parameters:
        with open(parameters['job'], encoding='utf-8') as file:
            job = json.load(file)
    seed = str(job.get('seed', parameters.get('seed', 0)))
    if not seed.isdecimal():
        raise UsageError(f"The seed is '{seed}', and must be a whole number.")
    host = Host(model, int(seed), job.get('limits'))
    settings = dict(job['set'])
    for constant in model.constants:
        try:
            if constant.identifier in settings:
                host.set(constant, settings[constant.identifier])
            elif constant.parameter in parameters:
                host.set(constant, _datum(constant, parameters[constant.parameter]))
        except m.Mismatch as error:
            raise UsageError(f'The parameter {constant.parameter} is wrong: {error}') from None
    return host


def _selection(names, wanted):
    chosen = set(wanted.split(',')) if wanted else set(names)
    if unknown := chosen.difference(names):
        raise UsageError(f'There is no actor {min(unknown)}. The actors are {", ".join(names)}.')
    return lambda actor: node_name(actor.identity.name) in chosen


def _run(model, hooks):
    node = rclpy.create_node(
        f'_process_{os.getpid()}', start_parameter_services=False,
        automatically_declare_parameters_from_overrides=True)
    parameters = {name: each.value for name, each in node.get_parameters_by_prefix('').items()}
    order, output = parameters.get('order', 'free'), parameters.get('output', 'log')
    if order not in _ORDERS or output not in ('log', 'trace', 'none'):
        raise UsageError('The order is free or exact, and the output is log, trace or none.')
    host = _create_host(model, parameters)
    start = host.run_main()
    names = [node_name(actor.identity.name) for actor in start.created]
    if parameters.get('list'):
        print(''.join(f'actor {name}\n' for name in names), end='')
        return 0

    executor = SingleThreadedExecutor()
    executor.add_node(node)
    network = Network(host, node, executor, hooks, output)
    network.driver = _ORDERS[order](host, network)
    network.driver.start(start, _selection(names, str(parameters.get('actors', ''))))
    while not network.is_finished:
        executor.spin_once()
    network.say_farewell()
    return int(network.driver.has_failed)


def main(model, hooks):
    """Gives the exit status."""
    rclpy.init()
    try:
        return _run(model, hooks)
    except UsageError as error:
        print(error, file=sys.stderr)
        return 2
    except (KeyboardInterrupt, ExternalShutdownException):
        return 0
    finally:
        rclpy.try_shutdown()
