"""What both orders of running have in common."""

from .message import NO_ACTOR, Message


class Driver:
    """Decides when the actors of one process react. A subclass has `accept` and `accept_outside`."""

    def __init__(self, host, network):
        self.host = host
        self.network = network
        # The lowest number among its actors, by which the others know this process.
        self.process = 0
        self.has_failed = False
        self._expected = {}
        self._early = {}

    def keep_only(self, start, is_hosted):
        """Gives up those actors of `main` that other processes host. Gives the numbers of the rest."""
        for actor in start.created:
            actor.identity.is_local = is_hosted(actor)
        numbers = [actor.identity.number for actor in start.created if actor.identity.is_local]
        self.process = min(numbers, default=1)
        return numbers

    def carry_out(self, outcome):
        """Opens the new nodes, and sends the messages on their way."""
        self.has_failed |= outcome.has_failed
        for actor in outcome.created:
            if actor.identity.is_local:
                self.network.open(actor)
        for change in outcome.changes:
            if not isinstance(change, Message):
                self.cancel(*change)
            elif change.origin not in (NO_ACTOR, change.receiver.identity.name):
                self.network.publish(change)
            elif change.receiver.identity.is_local:
                self.accept(change)

    def cancel(self, actor, handler):
        pass

    def arrive(self, message):
        """ROS 2 keeps the order within a topic only, so this restores that of one sender."""
        pair = message.key[:2]
        expected = self._expected.get(pair, 0)
        if message.sequence >= expected:
            self._early[message.key] = message
        while (*pair, expected) in self._early:
            self._expected[pair] = expected + 1
            self.accept(self._early.pop((*pair, expected)))
            expected += 1
