"""Recording a call (Voice API)."""

from agent_tui_genesys.api.voice._bases import OnCall, OnDevice


class _Recording(OnCall):
    NEEDS_PASSWORD_AND_ORIGIN = True


class StartCallRecording(_Recording):
    """Begins recording a call."""


class PauseCallRecording(_Recording):
    """Leaves a gap in a recording."""


class ResumeCallRecording(_Recording):
    """Goes on with a paused recording."""


class StopCallRecording(_Recording):
    """Ends a recording."""


class StopCallRecordingOnDevice(OnDevice):
    """`StopCallRecording` for whatever a device is recording, as StartCallRecording allows."""

    NAME = "StopCallRecording"
    NEEDS_PASSWORD_AND_ORIGIN = True
