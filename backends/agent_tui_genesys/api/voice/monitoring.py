"""Listening in on calls, coaching and barging in (Voice API)."""

from agent_tui_genesys.api.telephony import MonitoringMode, MonitoringScope
from agent_tui_genesys.api.voice._bases import OnCall, OnDevice


class _Monitoring(OnDevice):
    target_device_uri: str | None = None
    phone_number: str | None = None
    supervisor_monitoring_scope: MonitoringScope | None = None
    supervisor_monitoring_mode: MonitoringMode | None = None


class ListenIn(_Monitoring):
    """Brings a supervisor's device into the calls of another, heard by nobody."""


class Coach(_Monitoring):
    """Brings a supervisor's device into the calls of another, heard by the agent alone."""


class BargeIn(_Monitoring):
    """Brings a supervisor's device into the calls of another, heard by everyone."""


class CancelSupervisorMonitoring(OnDevice):
    """Brings a supervisor's device into no more calls."""


class SwitchToBargeIn(OnCall):
    """Lets everyone in a monitored call hear the supervisor. There is no way back to coaching."""


class SwitchToListenIn(OnCall):
    """Lets nobody in a monitored call hear the supervisor. There is no way back to coaching."""


class MuteMonitoredUser(OnCall):
    """Silences the monitored agent."""


class UnmuteMonitoredUser(OnCall):
    """Lets the monitored agent be heard again."""
