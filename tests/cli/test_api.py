import asyncio
import json

import pytest

from agent_tui.backend.settings import environment_name
from agent_tui_contract.shift import PLUGINS, open_site

APIS = [name for plugin in PLUGINS for name in plugin.apis]
POLLED = {"openscape-web"}
CAPTURES = """\
{"role": "response", "id": "me.Get", "body": {"statusCode": 0, "café": 1}}

{"role": "request", "id": "me.Get", "body": null}
"""
VERDICTS = [
    {"ok": True, "unknown": ["café"], "error": None},
    {"ok": True, "unknown": [], "error": None},
]


@pytest.fixture
def call_on(agent_tui, monkeypatch):
    async def call(site, *words, **changed):
        for key, value in site.values(**changed).items():
            monkeypatch.setenv(environment_name(key), value)
        return await asyncio.to_thread(agent_tui, "api", "call", site.plugin.name, *words)

    return call


@pytest.fixture
def dry_run(agent_tui):
    return lambda command, **more: agent_tui("api", "call", *command.split(), "--dry-run", **more)


def verdicts(outcome):
    assert outcome.status == 0
    return [json.loads(line) for line in outcome.out.splitlines()]


@pytest.mark.parametrize("api", APIS)
def test_list_gives_the_same_commands_and_events_in_both_forms(agent_tui, api):
    rows = agent_tui("api", "list", api, "--json").json
    assert {tuple(row) for row in rows} == {("id", "kind", "method", "path")}
    assert {row["kind"] for row in rows} == ({"command"} if api in POLLED else {"command", "event"})
    table = agent_tui("api", "list", api).out.splitlines()
    assert [line.split()[0] for line in table] == [row["id"] for row in rows]


def test_show_gives_the_parameters_and_the_reply(agent_tui):
    lines = [
        line.split() for line in agent_tui("api", "show", "genesys", "voice.Dial").out.splitlines()
    ]
    assert ["id", "path", "required", "text"] in lines
    assert ["phoneNumber", "required", "text"] in lines
    assert ["statusCode", "integer"] in lines[lines.index(["Reply"]) :]


def test_show_gives_the_fields_of_an_event(agent_tui):
    shown = agent_tui("api", "show", "genesys", "voice.CallStateChangeMessage").out
    assert "notificationType" in shown.partition("\nFields\n")[2]


@pytest.mark.parametrize(
    ("command", "stdin"),
    [
        ("id=a/b destination.phoneNumber=007 userData.crm.id=[1]", b""),
        ('--mock id=a/b destination={"phoneNumber":"007"} --user ana userData.crm.id=[1]', b""),
        ('id=a/b --data {"id":"c","userData":{"crm.id":"[1]"}} destination.phoneNumber=007', b""),
        (
            "id=a/b --data - userData.crm.id=[1]",
            '{"destination": {"phoneNumber": "007"}}'.encode("utf-16"),
        ),
    ],
    ids=["dotted", "among flags", "over data", "standard input"],
)
def test_each_way_to_give_parameters_makes_the_same_request(dry_run, command, stdin):
    assert dry_run(f"genesys voice.Dial {command}", stdin=stdin).json == {
        "method": "POST",
        "path": "/api/v2/me/devices/a%2Fb/calls",
        "body": {
            "operationName": "Dial",
            "destination": {"phoneNumber": "007"},
            "userData": {"crm.id": "[1]"},
        },
    }


def test_a_dry_run_masks_secrets(dry_run):
    request = dry_run("openscape main.Logon agentKey=7 --data -", stdin=b'{"password": "x"}').json
    assert request["body"] == {"agentKey": 7, "password": "***"}


def test_a_dry_run_shows_the_xml_that_a_setting_asks_for(dry_run):
    request = dry_run("interact agent.logout agent=R&D password=x client_data=7 -o format=xml").json
    assert request["path"].endswith("logout?client_data=7&format=xml")
    assert request["xml"].endswith("<agent>R&amp;D</agent><password>***</password></request>")


def test_a_dry_run_masks_a_password_at_any_depth_and_shows_a_flag_about_one(dry_run):
    given = b'{"password": "x", "changePasswordOnFirstLogin": true}'
    request = dry_run("genesys users.UpdateUser userId=7 --data -", stdin=given).json
    assert request["body"] == {"password": "***", "changePasswordOnFirstLogin": True}
    command = "genesys platform_configuration.CreateObject type=persons attributes.password=x"
    assert dry_run(command).json["body"] == {"person": {"password": "***"}}


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("voice.Hold", "id: Field required); see `agent-tui api show genesys voice.Hold`"),
        ("chat.AddNewAttachment id=7 file=lost.pdf", "lost.pdf can't be read: No such file"),
        ("chat.AddNewAttachment id=7 file=.", "can't be read"),
        ("chat.AddNewAttachment id=7 file=~no-such-user/a", "home folder that is unknown"),
        ('chat.AddNewAttachment id=7 --data {"file":"a\\u0000"}', "null byte"),
        ("voice.Dial destnation=1", "did you mean destination?"),
        ("voice.Hold id=\udcff", "id is not in UTF-8"),
        ("voice.Hold --data {id:1}", "--data is not valid JSON"),
        ('voice.Hold --data {"id":NaN}', "--data is not valid JSON"),
        ('voice.Hold --data {"id":"\\ud800"}', "--data is not valid JSON"),
        ("voice.Hold --data []", "must be a JSON object"),
        ("voice.ErrorMessage", "is an event"),
    ],
    ids=ascii,
)
def test_wrong_parameters_are_explained(dry_run, command, words):
    assert words in dry_run(f"genesys {command}").complaint()


def test_an_api_is_not_called_on_another_vendors_backend(agent_tui):
    outcome = agent_tui("api", "call", "genesys", "me.Get", "--mock", "--backend", "interact")
    assert "belongs to the backend genesys" in outcome.complaint()


@pytest.mark.parametrize(
    ("backend", "operation", "expected"),
    [
        ("genesys", "me.Get", "Souza"),
        ("openscape", "admin.GetQueues", "Billing"),
        ("interact", "agent.get_services_list", "Billing"),
    ],
)
async def test_call_prints_the_reply_and_leaves_the_agent_alone(
    call_on, clock, backend, operation, expected
):
    async with open_site(backend, clock) as site:
        assert expected in str((await call_on(site, operation)).json)
        assert site.agent.availability == "offline"


async def test_call_needs_no_extension_where_a_desk_does(call_on, clock):
    async with open_site("openscape", clock) as site:
        assert "Billing" in str((await call_on(site, "admin.GetQueues", extension="")).json)


@pytest.mark.parametrize("as_agent", [False, True])
@pytest.mark.parametrize(
    ("backend", "command", "expected"),
    [
        ("genesys", "genesys customer_chat.RequestChat nickname=Maria subject=Hi", "/chats/"),
        ("openscape", "openscape-web callback.CheckWebCallback businessUnitName=DEFAULT", "'key'"),
    ],
)
async def test_a_customers_call_needs_no_agent_and_signs_none_in(
    agent_tui, monkeypatch, clock, backend, command, expected, as_agent
):
    async with open_site(backend, clock) as site:
        needed = {"url", *(each.key for each in site.plugin.customer_settings)}
        for key, value in site.values().items():
            if as_agent or key in needed:
                monkeypatch.setenv(environment_name(key), value)
        outcome = await asyncio.to_thread(agent_tui, "api", "call", *command.split())
        assert expected in str(outcome.json)
        called = {each.operation for each in site.server.gateway.journal}
        assert called - {"oauth.Token"} == {command.split()[1]}


async def test_a_refusal_gets_one_line_and_status_1(call_on, clock):
    async with open_site("genesys", clock) as site:
        assert "no such call" in (await call_on(site, "voice.Hold", "id=7")).complaint(1)
        assert "password" in (await call_on(site, "me.Get", password="wrong")).complaint(1)


@pytest.mark.parametrize(
    "captures",
    [
        CAPTURES.encode(),
        CAPTURES.replace("\n", "\r\n").encode("utf-16"),
        CAPTURES.replace("\n", "\r").encode("utf-8-sig"),
    ],
    ids=["plain", "PowerShell", "marked, with CR"],
)
def test_check_writes_a_verdict_for_each_line(agent_tui, captures):
    assert verdicts(agent_tui("api", "check", "genesys", stdin=captures)) == VERDICTS


def test_check_goes_on_after_a_line_that_it_cannot_read(agent_tui):
    outcome = agent_tui("api", "check", "genesys", stdin=CAPTURES.encode("cp1252"))
    unreadable = {"ok": False, "unknown": [], "error": "The line is not in UTF-8."}
    assert verdicts(outcome) == [unreadable, VERDICTS[1]]
