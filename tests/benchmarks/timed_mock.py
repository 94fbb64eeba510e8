"""`agent-tui` as a script, for a mock that prints the time at which each customer's line leaves.

That is just before its first write to another socket, once it has read the request to say the
line. A write that has nothing to do with the line can only start the clock early.
"""

import socket
import sys
import time

from agent_tui.cli.main import main


class TimedSocket(socket.socket):
    asked_on = None

    def recv(self, size):
        data = super().recv(size)
        if data.startswith(b"POST /_mock/interactions/"):
            TimedSocket.asked_on = self
        return data

    def send(self, data):
        if TimedSocket.asked_on in {None, self}:
            return super().send(data)
        TimedSocket.asked_on, left = None, time.monotonic()
        sent = super().send(data)
        print(left, flush=True)
        return sent


if __name__ == "__main__":
    vars(socket).update(socket=TimedSocket)
    sys.exit(main())
