"""The resource of a digital interaction: what all media share, and then what each adds."""

from agent_tui.domain.interaction import Direction
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Agent, Interaction, Leg, LegState
from agent_tui_genesys.mock.digital.cases import State
from agent_tui_genesys.mock.digital.media import MEDIA, POSTS, SESSIONS, TASKS
from agent_tui_genesys.mock.digital.operations import SUPERVISOR_MODES
from agent_tui_genesys.mock.digital.states import capabilities, seen_by, state_of
from agent_tui_genesys.mock.identifiers import contact_id, guid, interaction_id, queue_id
from agent_tui_genesys.mock.resources.calls import NAME_KEY
from agent_tui_genesys.mock.resources.parts import attachments, participant, timestamp
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject

TEXT_KEY = "Text"
"""In user data: the words of an item whose resource has no field for them."""

_ADDRESS_KEYS = {Media.CHAT: "EmailAddress", Media.SMS: "PhoneNumber"}


def interaction_resource(site: Site, leg: Leg) -> JsonObject:
    """A session's participants and an email's content are read only once it is accepted."""
    interaction = leg.interaction
    resource = _outline(site, interaction, leg.agent)
    resource |= {"state": state_of(site, leg), "capabilities": capabilities(site, leg)}
    if leg.monitoring and leg.state is LegState.RINGING:  # no other sample has it
        resource["supervisorMode"] = SUPERVISOR_MODES[leg.monitoring]
    if leg.answered_at is None or (leg.monitoring and not leg.is_live):
        return resource
    if interaction.media in SESSIONS:
        resource["participants"] = [participant(site, each) for each in seen_by(leg)]
    if interaction.media is Media.EMAIL:
        resource |= _email(site, interaction)
    if files := attachments(site, interaction):
        resource["attachments"] = files
    return resource


def supervised_sessions(site: Site, agent: Agent, media: Media) -> list[JsonObject]:
    """What a supervisor is told of the sessions that an agent is in."""
    return [
        {
            "id": interaction_id(leg.interaction),
            "receivedDate": timestamp(leg.interaction.created_at),
            "userData": _user_data(site, leg.interaction),
            "capabilities": [],
        }
        for leg in agent.legs_in(media)
        if leg.state is LegState.CONNECTED and not leg.monitoring
    ]


def parked_resource(site: Site, interaction: Interaction, owner: Agent) -> JsonObject:
    return _outline(site, interaction, owner) | {"state": State.IN_WORKBIN, "capabilities": []}


def open_media_type(site: Site, interaction: Interaction, agent: Agent | None) -> str:
    """The simulator's open media has no type, so what arrives is of one that the agent takes."""
    taken = site.digital.open_media_types.get(agent, []) if agent else []
    usual = MEDIA[Media.OPEN_MEDIA].channel
    own = site.digital.case(interaction).open_media_type
    return own or (taken[0] if taken and usual not in taken else usual)


def twitter_user_id(interaction: Interaction) -> str:
    return str(guid("twitter user", interaction.legs[0].address).time_low)


def tweet_id(interaction: Interaction) -> str:
    return str(70_000_000 + interaction.key)


def _outline(site: Site, interaction: Interaction, agent: Agent | None) -> JsonObject:
    medium, case = MEDIA[interaction.media], site.digital.case(interaction)
    own_id, folder = interaction_id(interaction), medium.folder
    resource: JsonObject = {
        "id": own_id,
        f"{medium.noun}Type": "Outbound" if case.draft else "Inbound",
        "receivedDate": timestamp(interaction.created_at),
        "userData": _user_data(site, interaction),
    }
    if queue := interaction.queue:
        resource["interactionQueue"] = queue.name
        resource["suggestedQueueUris"] = [site.links.uri(f"/queues/{queue_id(queue)}")]
    if medium.is_session:
        resource["participants"] = []
    elif interaction.media is Media.OPEN_MEDIA:
        resource["mediaType"] = open_media_type(site, interaction, agent)
        resource["ucsContent"] = "Available" if case.has_ucs_content else "NotAvailable"
        folder = f"{folder}/{resource['mediaType']}"
    elif interaction.media in POSTS:
        resource |= _post(site, interaction)
    if interaction.media is Media.TWITTER:  # `tweetType` is only in the example of the event
        resource["twitterType"] = resource["tweetType"]
    address = interaction.customer.address if interaction.customer else ""
    optional = {
        "comment": interaction.comment,
        "parentId": case.parent_id,
        "threadId": case.thread_id,
        "contactId": address and interaction.media not in SESSIONS + TASKS and contact_id(address),
    }
    resource |= {name: value for name, value in optional.items() if value}
    return resource | {"uri": site.links.uri(f"/{folder}/{own_id}")}


def _user_data(site: Site, interaction: Interaction) -> dict[str, str]:
    """The attached data, with what a media server and a routing strategy would have put there."""
    data = dict(site.digital.case(interaction).profile or {})
    if (customer := interaction.customer) and customer.address:
        data["ContactId"] = contact_id(customer.address)
    if customer and interaction.direction is Direction.INBOUND:
        first_name, _, last_name = customer.name.partition(" ")
        data |= {
            NAME_KEY: customer.name,
            "FirstName": first_name,
            "LastName": last_name,
            "Subject": interaction.subject,
            _ADDRESS_KEYS.get(interaction.media, "FromAddress"): customer.address,
        }
        if interaction.media is Media.EMAIL:
            data["FromPersonal"] = customer.name
        elif interaction.media in TASKS:
            data[TEXT_KEY] = _first_words(interaction)
    if parking := interaction.parking:
        data["Workbin"] = parking.workbin
        owner = site.digital.case(interaction).workbin_owner or parking.by
        if isinstance(owner, Agent):
            data["WorkbinAgentId"] = owner.user
        else:  # the samples have a place group under this key too
            data["WorkbinAgentGroupId"] = owner
    deleted = site.digital.case(interaction).deleted_keys
    kept = {key: value for key, value in data.items() if value and key not in deleted}
    return kept | interaction.data


def _email(site: Site, interaction: Interaction) -> JsonObject:
    mail = site.digital.case(interaction).draft or interaction.messages[0].mail
    if mail is None:
        return {}
    fields = {
        "from": mail.sender.address,
        "to": [each.address for each in mail.to],
        "cc": [each.address for each in mail.cc],
        "bcc": [each.address for each in mail.bcc],
        "subject": mail.subject,
        "bodyAsPlainText": mail.text,
        "body": mail.html,
        "mime": "text/html" if mail.html else "",
    }
    return {name: value for name, value in fields.items() if value}


def _post(site: Site, interaction: Interaction) -> JsonObject:
    case, author = site.digital.case(interaction), interaction.legs[0]
    if draft := case.draft:
        written = {"from": draft.sender.address, "message": draft.text, "subject": draft.subject}
        return {name: value for name, value in written.items() if value}
    text = _first_words(interaction)
    post: JsonObject = {"message": text, "subject": interaction.subject or text}
    if interaction.media is Media.FACEBOOK:
        return post | {"from": author.name or author.address}
    followers = site.digital.followers.get(twitter_user_id(interaction))
    return post | {
        "from": f"{author.address}({author.name})" if author.name else author.address,
        "twitterCreatedAt": f"{interaction.created_at:%Y-%m-%dT%H:%M:%SZ}",
        "twitterFromAddr": author.address,
        "twitterFromUserId": twitter_user_id(interaction),
        "twitterUserId": twitter_user_id(interaction),
        "twitterUserName": author.name,
        "twitterUserScreenName": author.address,
        "twitterUserIsFriend": "true" if followers else "false",
        "twitterMsgId": tweet_id(interaction),
        "twitterMsgPlainText": text,
        "twitterMsgType": "Status",
        "twitterRetweetCount": str(len(case.retweeted_by)),
    }


def _first_words(interaction: Interaction) -> str:
    opening = (each for each in interaction.messages if each.author is interaction.legs[0])
    return next((each.text for each in opening), "")
