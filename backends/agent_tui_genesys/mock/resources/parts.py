"""The small things that digital resources and messages are made of."""

from datetime import datetime

from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.mail import File
from agent_tui.simulator.records import Agent, Interaction, Leg
from agent_tui_genesys.mock.digital.media import MEDIA
from agent_tui_genesys.mock.identifiers import interaction_id, ucs_id, user_id
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject

EVERYONE = "All"
SUPERVISORS = "Supervisors"


def timestamp(moment: datetime) -> str:
    return f"{moment:%Y-%m-%d %H:%M:%S}.{moment.microsecond // 1000:03}{moment:%z}"


def visibility(author: Leg, *, private: bool) -> str:
    if author.monitoring is Monitoring.LISTEN:
        return SUPERVISORS
    return "Agents" if private else EVERYONE


def participant(site: Site, leg: Leg) -> JsonObject:
    place = leg.address if leg.monitoring else leg.interaction.legs.index(leg)
    own_id = ucs_id("participant", (leg.interaction.key, place))
    return {
        "id": own_id,
        "participantId": own_id,
        "nickname": site.digital.nicknames.get(leg) or leg.name or leg.address,
        "type": "Agent" if leg.agent else "Customer",
        "visibility": visibility(leg, private=leg.whispers),
        **(site.links.to(f"/users/{user_id(leg.agent)}") if leg.agent else {}),
    }


def document_id(file: File) -> str:
    return f"0001DOC{file.key:09X}"


def documents(site: Site, interaction: Interaction) -> dict[str, File]:
    """By id: the files that came from the other side, and those that agents attached."""
    sent = (message for message in interaction.messages if not person_at(message.author))
    files = (file for each in sent for file in (each.mail.files if each.mail else [each.file]))
    received = {document_id(file): file for file in files if file}
    return received | site.digital.case(interaction).attachments


def attachments(site: Site, interaction: Interaction) -> list[JsonObject]:
    owner = f"/{MEDIA[interaction.media].folder}/{interaction_id(interaction)}"
    return [
        {
            "id": key,
            "name": file.name,
            "mime": file.media_type,
            "size": len(file.content),
            "uri": site.links.uri(f"{owner}/attachments/{key}"),
            "path": f"/attachments/{key}",
        }
        for key, file in documents(site, interaction).items()
    ]


def person_at(leg: Leg) -> Agent | None:
    """The agent, unless the simulator plays them and so nobody is listening."""
    return leg.agent if leg.agent and not leg.agent.simulated else None
