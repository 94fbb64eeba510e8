"""Preview sessions in a campaign, and what every outbound request has in common."""

from agent_tui_genesys.mock.campaign import NAME_FIELD, Campaign, Record
from agent_tui_genesys.mock.contact_server import Contact
from agent_tui_genesys.mock.endpoints import Area, named
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import device_id
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.resources.outbound import (
    campaign_data,
    campaign_resource,
    record_data,
    record_resource,
)
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found
from agent_tui_genesys.mock.topics import Topic

CAMPAIGNS = "/me/outbound-campaigns"
CAMPAIGN = f"{CAMPAIGNS}/{{campaign}}"

area = Area("outbound")


class _FromDevice(Parameters):
    device_path: Text
    reference_id: str | int | None = None


class ToApplication(_FromDevice):
    application_id: int


@area.operation("RequestCampaignStatus", CAMPAIGNS, when=named("GetCampaignStatus"))
def request_campaign_status(exchange: Exchange) -> None:
    exchange.require_device(exchange.read(_FromDevice).device_path)
    _tell_of_campaign(exchange, "CampaignStarted")


@area.operation("StartPreviewSession", CAMPAIGN)
def start_preview_session(exchange: Exchange) -> None:
    _campaign_in_path(exchange).previewing.add(exchange.agent)
    _tell_of_campaign(exchange, "PreviewSessionStarted")


@area.operation("EndPreviewSession", CAMPAIGN)
def end_preview_session(exchange: Exchange) -> None:
    _previewed(exchange).end_preview(exchange.agent)
    _tell_of_campaign(exchange, "PreviewSessionEnded")


@area.operation("RequestPreviewRecord", CAMPAIGN, when=named("GetPreviewRecord"))
def request_preview_record(exchange: Exchange) -> None:
    record = _previewed(exchange).next_for(exchange.agent)
    name = str(record.other_fields.get(NAME_FIELD, ""))
    exchange.site.ucs.create(Contact(record.phone_number, name))
    send_record(exchange, "PreviewRecord", record)


def campaign_named(exchange: Exchange, asked: ToApplication, name: str) -> Campaign:
    exchange.require_device(asked.device_path)
    campaign = exchange.site.campaign
    if (name, asked.application_id) != (campaign.name, campaign.application_id):
        raise not_found("campaign in that application")
    return campaign


def send_record(exchange: Exchange, event: str, record: Record) -> None:
    data = record_data(exchange.site.campaign, record) | {"GSW_USER_EVENT": event}
    fields: JsonObject = {
        "notificationType": event,
        "record": record_resource(exchange.agent, data),
    }
    notify(exchange, "OutboundRecordMessage", fields, data)


def notify(exchange: Exchange, message_type: str, fields: JsonObject, data: JsonObject) -> None:
    """Send a resource, and then the switch's user event from which it was made."""
    site, agent = exchange.site, exchange.agent
    if (reference := exchange.read(_FromDevice).reference_id) is not None:
        fields = fields | {"referenceId": str(reference)}
    site.publish(agent, Topic.OUTBOUND, message_type, fields)
    timing = {
        "serverGenerationTimestamp": int(site.floor.clock.now().timestamp() * 1000),
        "nodeProcessingTimeNanos": 0,
        "serverProcessingTimeTotalMs": 0,
    }
    user_event: JsonObject = {
        "deviceId": device_id(agent),
        "userData": data,
        "metrics": {"eventProcessing": timing},
    }
    site.publish(agent, Topic.INTERNAL, "DeviceUserEventMessage", user_event)


def _campaign_in_path(exchange: Exchange) -> Campaign:
    return campaign_named(exchange, exchange.read(ToApplication), exchange.path["campaign"])


def _previewed(exchange: Exchange) -> Campaign:
    campaign = _campaign_in_path(exchange)
    if exchange.agent not in campaign.previewing:
        raise ApiError(Status.INVALID_PARAMETER, "No preview session has been started.")
    return campaign


def _tell_of_campaign(exchange: Exchange, event: str) -> None:
    """The manual's samples of these are lost, so they follow the vendor's web pages."""
    campaign = exchange.site.campaign
    fields: JsonObject = {
        "notificationType": event,
        "campaign": campaign_resource(campaign, exchange.agent),
    }
    data = campaign_data(campaign) | {"GSW_USER_EVENT": event}
    notify(exchange, "OutboundCampaignMessage", fields, data)
