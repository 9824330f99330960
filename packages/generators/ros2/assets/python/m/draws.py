"""Random draws, from the stream of the running actor."""

from .errors import RunError, context


def _stream(condition=True, complaint=''):
    if not condition:
        raise RunError('run-bad-value', complaint)
    return context.host.stream


def random():
    return _stream().unit()


def uniform(low, high):
    return low + (high - low) * _stream(low <= high, 'uniform needs the lower bound first.').unit()


def random_int(low, high):
    return low + _stream(low <= high, 'randomInt needs the lower bound first.').up_to(high - low)


def bernoulli(probability):
    stream = _stream(0 <= probability <= 1, 'bernoulli needs a probability from 0 to 1.')
    return stream.unit() < probability


def exponential(mean):
    return _stream(mean >= 0, 'exponential needs a mean that is not negative.').exponential(mean)


def normal(mean, deviation):
    stream = _stream(deviation >= 0, 'normal needs a deviation that is not negative.')
    return stream.normal(mean, deviation)


def poisson(mean):
    return _stream(0 <= mean <= 1e12, 'poisson needs a mean from 0 to 1e12.').poisson(mean)
