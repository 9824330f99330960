"""Run-time errors, and the limits that stop a model which would run away."""

DEFAULT_LIMITS = {
    'loop': 100_000_000,
    'calls': 1_000,
    'rounds': 1_000_000,
    'queue': 5_000_000,
    'actors': 2_000_000,
    'elements': 50_000_000,
}


class RunError(Exception):
    """Stops the run."""

    def __init__(self, code, message):
        super().__init__(message)
        self.code = code


class Context:
    """Who runs the model's code at present, and what this reaction has used of its limits."""

    def __init__(self):
        self.host = None
        self.limits = DEFAULT_LIMITS
        self.passes = 0
        self.depth = 0


context = Context()


def check_limit(name, count, what):
    limit = context.limits[name]
    if count > limit:
        advice = f'Raise it with --limit {name}=N.'
        raise RunError('core-limit', f'{what} passes the limit of {limit}. {advice}')


def check_length(length):
    check_limit('elements', length, 'The length of a collection or a string')


def check_position(position, length):
    if not 0 <= position < length:
        raise RunError('run-index', f'There is no position {position}: the length is {length}.')


def count_pass():
    context.passes += 1
    check_limit('loop', context.passes, 'The number of calls and passes through loops')


class CountedCall:
    """Counts a call that can lead to recursion, for as long as it lasts."""

    def __enter__(self):
        check_limit('calls', context.depth + 1, 'The depth of calls')
        count_pass()
        context.depth += 1

    def __exit__(self, *_):
        context.depth -= 1


def excerpt(text):
    return text if len(text) <= 60 else f'{text[:57]}...'


def present(reference):
    if reference is None:
        raise RunError('run-null', 'The reference is null.')
    return reference


def no_case(subject):
    raise RunError('run-no-case', f'No case matches {excerpt(subject)}.')


def fail_assertion(reason):
    sentence = f'The assertion failed: {reason}' if reason else 'The assertion failed'
    raise RunError('run-assertion', sentence if sentence[-1] in '.!?' else f'{sentence}.')
