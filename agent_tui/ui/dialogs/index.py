"""Which dialog each step opens."""

from collections.abc import Callable
from functools import partial

from agent_tui.domain.agent import Availability
from agent_tui.domain.commands import ConsultPurpose
from agent_tui.ui.dialogs.confirm import confirm_barge, confirm_do_not_call, confirm_unsent
from agent_tui.ui.dialogs.copying import CopyDialog
from agent_tui.ui.dialogs.data import DataDialog
from agent_tui.ui.dialogs.dial import DialDialog, ForwardDialog, NewChatDialog
from agent_tui.ui.dialogs.dialog import Dialog
from agent_tui.ui.dialogs.explorer import ExplorerDialog
from agent_tui.ui.dialogs.files import FileDialog, RemoveFileDialog, SaveFileDialog
from agent_tui.ui.dialogs.forms import CallbackDialog, NewEmailDialog, RescheduleDialog, UrlDialog
from agent_tui.ui.dialogs.guide import HelpDialog, PaletteDialog
from agent_tui.ui.dialogs.hand_over import HandOverDialog
from agent_tui.ui.dialogs.inspector import InspectorDialog
from agent_tui.ui.dialogs.keypad import KeypadDialog
from agent_tui.ui.dialogs.states import ChannelsDialog, ReasonDialog
from agent_tui.ui.dialogs.tasks import DiscardDialog, ParkDialog, PullDialog
from agent_tui.ui.dialogs.themes import ThemeDialog
from agent_tui.ui.dialogs.workflow import WorkflowDialog
from agent_tui.ui.steps import Ask
from agent_tui.ui.workspace import Workspace

DIALOGS: dict[Ask, Callable[[Workspace], Dialog]] = {
    Ask.CALLBACK: CallbackDialog,
    Ask.CHANNELS: ChannelsDialog,
    Ask.DIAL: DialDialog,
    Ask.EXPLORER: ExplorerDialog,
    Ask.FORWARD: ForwardDialog,
    Ask.HELP: HelpDialog,
    Ask.INSPECTOR: InspectorDialog,
    Ask.NEW_CHAT: NewChatDialog,
    Ask.NEW_EMAIL: NewEmailDialog,
    Ask.NOT_READY: partial(ReasonDialog, availability=Availability.NOT_READY),
    Ask.PALETTE: PaletteDialog,
    Ask.PULL: PullDialog,
    Ask.THEME: ThemeDialog,
    Ask.WRAP_UP: partial(ReasonDialog, availability=Availability.WRAP_UP),
}
INTERACTION_DIALOGS: dict[Ask, Callable[[Workspace, str], Dialog]] = {
    Ask.ADD_DATA: DataDialog,
    Ask.BARGE: confirm_barge,
    Ask.CONFERENCE: partial(HandOverDialog, purpose=ConsultPurpose.CONFERENCE),
    Ask.COPY: CopyDialog,
    Ask.DISCARD: DiscardDialog,
    Ask.DO_NOT_CALL: confirm_do_not_call,
    Ask.DONE_UNSENT: confirm_unsent,
    Ask.FILE: FileDialog,
    Ask.KEYPAD: KeypadDialog,
    Ask.PARK: ParkDialog,
    Ask.REMOVE_FILE: RemoveFileDialog,
    Ask.RESCHEDULE: RescheduleDialog,
    Ask.SAVE_FILE: SaveFileDialog,
    Ask.TRANSFER: partial(HandOverDialog, purpose=ConsultPurpose.TRANSFER),
    Ask.UPDATE_CALLBACK: CallbackDialog,
    Ask.URL: UrlDialog,
    Ask.WORKFLOW: WorkflowDialog,
}
