"""The mock behind something that a test controls, for the customer's side."""

from aiohttp import web

from agent_tui_openscape.mock.face import OpenScapeFace


class MeddledFace(OpenScapeFace):
    def __init__(self, centre, **options):
        super().__init__(centre, **options)
        self.requests = []
        """Each with its body."""
        self.answers = []
        """Given in place of the mock's, to the next requests other than for a token."""
        self._revoked = set()

    def revoke_last_token(self):
        self._revoked.add(self.requests[-1][0].headers["Authorization"])

    def answer_with(self, *statuses):
        self.answers += [web.Response(status=each) for each in statuses]

    async def handle(self, request):
        self.requests.append((request, await request.text()))
        if request.headers.get("Authorization") in self._revoked:
            return web.Response(status=401)
        if self.answers and not request.path.endswith("/token"):
            return self.answers.pop(0)
        return await super().handle(request)
