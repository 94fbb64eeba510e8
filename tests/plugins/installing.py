"""Lays a distribution out as pip would, with no build. `make smoke` uses pip itself."""

from pathlib import Path

from agent_tui.backend.discovery import ENTRY_POINT_GROUP

CHECKOUT = Path(__file__).parents[2]
EXAMPLE = CHECKOUT / "examples" / "agent-tui-example"


def register(folder, name, version, backends):
    info = folder / f"{name.replace('-', '_')}-{version}.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Name: {name}\nVersion: {version}\n")
    entries = (f"{key} = {target}" for key, target in backends.items())
    (info / "entry_points.txt").write_text("\n".join([f"[{ENTRY_POINT_GROUP}]", *entries]))
