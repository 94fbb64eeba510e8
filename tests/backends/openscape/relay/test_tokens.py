"""The file of tokens."""

import stat
from concurrent.futures import ThreadPoolExecutor

import pytest

from agent_tui.domain.errors import UsageError
from agent_tui_openscape.relay.tokens import Tokens


def test_a_token_is_kept_as_a_hash_that_only_its_owner_can_read(tokens):
    token = tokens.issue("ana", extension="5001")
    assert token not in tokens.path.read_text()
    assert stat.S_IMODE(tokens.path.stat().st_mode) == 0o600
    grant = Tokens(tokens.path).find(token)
    assert (grant.user, grant.extension, grant.supervisor) == ("ana", "5001", False)
    assert tokens.find(grant.sha256) is None


def test_commands_at_the_same_time_lose_no_token(tokens):
    with ThreadPoolExecutor(4) as pool:
        issued = list(pool.map(lambda n: Tokens(tokens.path).issue(f"user{n}"), range(12)))
    assert all(map(tokens.find, issued))


def test_one_token_is_revoked_by_its_id_and_all_of_a_users_by_their_name(tokens):
    issued = [tokens.issue(user) for user in ("ana", "ana", "ana", "ben")]
    tokens.revoke(tokens.find(issued[0]).id)
    assert [bool(tokens.find(each)) for each in issued] == [False, True, True, True]
    tokens.revoke("Ana")
    assert [bool(tokens.find(each)) for each in issued] == [False, False, False, True]


@pytest.mark.parametrize("damage", [b"", b"{", b"\xff", b'{"version": 2, "tokens": []}'])
def test_a_damaged_file_is_named_and_left_alone_and_locks_no_desk_out(tokens, damage):
    token = tokens.issue("ana")
    assert tokens.find(token)
    tokens.path.write_bytes(damage)
    for change in (tokens.issue, tokens.revoke):
        with pytest.raises(UsageError, match=r"tokens\.json is damaged"):
            change("ana")
    assert tokens.path.read_bytes() == damage
    assert tokens.find(token)
