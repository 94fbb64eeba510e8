"""The ways in which an agent lets go of digital work.

Genesys has no wrap-up for it: the agent owns it until `Complete`. So wrap-up is the time before
that, once a session is left or an answer sent. After a transfer it is no longer theirs to wrap up.
"""

from dataclasses import dataclass

from agent_tui.domain.commands import FinishWrapUp
from agent_tui.domain.destination import Destination
from agent_tui.domain.media import Form
from agent_tui_genesys.api import interactions
from agent_tui_genesys.api.multimedia import Change
from agent_tui_genesys.desktop.digital.cases import Case, Cases, is_over
from agent_tui_genesys.desktop.digital.media import MEDIA
from agent_tui_genesys.desktop.digital.replies import Replies
from agent_tui_genesys.desktop.digital.requests import Requests
from agent_tui_genesys.desktop.digital.targets import Targets


@dataclass(frozen=True)
class Endings:
    requests: Requests
    targets: Targets
    replies: Replies
    cases: Cases

    async def mark_done(self, case: Case) -> None:
        if case.item is case.draft:
            await self.replies.cancel(case)
        elif FinishWrapUp in MEDIA[case.media].commands:
            case.is_done = True
        else:
            await self.requests.send(case.media, interactions.Complete(id=case.id))

    async def finish(self, case: Case, command: FinishWrapUp) -> None:
        """The outcome is confirmed first: after `Complete`, a failure could not be mended."""
        if command.disposition and command.disposition != case.disposition:
            chosen = interactions.SetDisposition(id=case.id, disposition=command.disposition.id)
            await self.requests.insist(case.media, chosen)
            case.disposition = command.disposition
        if command.notes.strip() and command.notes != case.notes:
            comment = interactions.AddComment(id=case.id, comment=command.notes)
            await self.requests.insist(case.media, comment)
            case.notes = command.notes
        await self.replies.cancel(case)
        await self.requests.insist(case.media, interactions.Complete(id=case.id), is_over)

    async def transfer(self, case: Case, destination: Destination) -> None:
        """An unsent reply is thrown away, but only once the transfer has worked."""
        action = await self.targets.transfer(case.media, case.id, destination)
        request = self.requests.client.call(action)
        if case.media.form is Form.CHAT:
            await request  # the agent stays in a session until an event says otherwise
            return
        reply = case.reply
        await self.requests.outcome(
            request, case.id, lambda item: item.id == case.id, Change.STATUS
        )
        self.cases.end(case)  # the manual's samples of that event still show the old state
        if reply and (left_behind := self.cases.open.get(reply.id)):
            await self.replies.cancel(left_behind)
