"""The operations, one module for each part of the manual."""

from agent_tui.simulator.routes import RouteTable
from agent_tui_genesys.mock.areas import (
    agent_control,
    business_units,
    call_control,
    call_data,
    call_monitoring,
    channels,
    conferences,
    contacts,
    devices,
    digital,
    dispositions,
    im,
    interaction_history,
    me,
    outbound_campaigns,
    outbound_records,
    queues,
    session,
    settings,
    standard_responses,
    statistics,
    ucs_voice,
    users,
    voice_states,
    workbin_figures,
    workbins,
)

ROUTES = RouteTable(
    me.area.routes,
    session.area.routes,
    voice_states.area.routes,  # before `channels`, whose paths would fit the voice channel too
    channels.area.routes,
    outbound_campaigns.area.routes,
    outbound_records.area.routes,  # before `devices`, whose Dial would fit that of a record too
    devices.area.routes,
    call_control.area.routes,
    conferences.area.routes,
    call_data.area.routes,
    call_monitoring.area.routes,
    settings.area.routes,
    business_units.area.routes,  # before `dispositions`, whose paths would fit any group
    dispositions.area.routes,
    contacts.area.routes,
    queues.area.routes,
    users.chat_area.routes,  # these two before `users`, whose path would fit them too
    users.sms_area.routes,
    users.area.routes,
    statistics.area.routes,
    agent_control.area.routes,
    digital.ROUTES,
    im.area.routes,
    workbins.area.routes,
    workbin_figures.area.routes,
    ucs_voice.area.routes,
    interaction_history.area.routes,
    standard_responses.area.routes,
)
