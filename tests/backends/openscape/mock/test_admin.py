import pytest


async def test_users_include_the_colleagues(desk):
    users = (await desk.do("admin/users", method="GET"))["users"]
    assert [
        (each["agentKey"], each["agentId"], each["userName"], each["type"]) for each in users
    ] == [
        (1, "100001", "agent", "ASSOCIATE_A"),
        (2, "100002", "supervisor", "SUPERVISOR"),
        (3, "100003", "ben.okafor", "ASSOCIATE_A"),
    ]


async def test_queues_have_keys_but_no_numbers(desk):
    queues = (await desk.do("v2/admin/queues", method="GET"))["queues"]
    assert queues[1] == {
        "key": 2,
        "name": "Sales",
        "description": "",
        "mediaType": "VOICE",
        "queueSteps": [{"stepNumber": 1, "groupKey": 2}],
    }


async def test_the_older_list_of_queues_has_no_steps(desk):
    queues = (await desk.do("admin/queues", method="GET"))["queues"]
    assert queues[1] == {"key": 2, "name": "Sales", "description": "", "mediaType": "VOICE"}


async def test_a_users_department_is_their_team(desk):
    listed = (await desk.do("admin/departments", method="GET"))["departments"]
    names = {each["key"]: each["name"] for each in listed}
    users = (await desk.do("admin/users", method="GET"))["users"]
    assert [names[each["departmentKey"]] for each in users] == ["Amber", "Birch", "Amber"]


async def test_each_queue_has_a_group_and_each_medium_an_aggregate(desk):
    queues = (await desk.do("v2/admin/queues", method="GET"))["queues"]
    groups = (await desk.do("admin/groups", method="GET"))["groups"]
    assert [each["key"] for each in groups] == [q["queueSteps"][0]["groupKey"] for q in queues]
    assert groups[1] == {"key": 2, "name": "Sales agents", "description": ""}
    aggregates = (await desk.do("admin/aggregates", method="GET"))["aggregates"]
    assert [(each["key"], each["mediaType"]) for each in aggregates] == list(
        enumerate(("VOICE", "CALLBACK", "WEB_COLLABORATION", "OPENMEDIA"), start=1)
    )


@pytest.mark.parametrize(
    ("kind", "count", "last"),
    [
        ("unavailable", 4, (4, "Training")),
        ("work", 1, (5, "Paperwork")),
        ("wrapup", 6, (6, "Wrong number")),
        ("postprocessing", 3, (3, "Requested")),
        ("callbackretry", 3, (13, "Bad time")),
        ("callbackdelete", 3, (23, "Wrong number")),
        ("openmediadiscard", 2, (32, "No reply needed")),
    ],
)
async def test_each_kind_of_reason_has_its_own_list(desk, kind, count, last):
    reasons = (await desk.do(f"admin/{kind}reasons", method="GET"))["reasons"]
    assert len(reasons) == count
    assert (reasons[-1]["reasonKey"], reasons[-1]["name"]) == last
