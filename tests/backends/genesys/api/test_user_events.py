from agent_tui_genesys.api import user_events, voice
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.multimedia import SubscriptionState
from agent_tui_genesys.api.user_events import Publication, Publish, Subscription


async def test_what_is_published_reaches_those_who_have_subscribed_to_its_topic(inbox, server):
    await inbox.send(user_events.Subscribe(topics=["outages", "lunch"]))
    news = await inbox.hear(Subscription)
    assert (news.state_resource, news.topics) == ("Subscribed", ("outages", "lunch"))

    await inbox.send(Publish(topic="lunch", content={"for": "others"}))
    await inbox.send(Publish(topic="lunch", content={"for": "all"}, send_to_self=True))
    assert (await inbox.hear(Publication)).content == {"for": "all"}

    answer = await inbox.events.ask(user_events.Unsubscribe(topics=["lunch"]))
    assert answer.data.state_resource is SubscriptionState.UNSUBSCRIBED
    async with GenesysClient(server.url, "supervisor", "demo") as supervisor:
        await supervisor.call(voice.StartContactCenterSession(channels=["email"]))
        for topic in ("lunch", "parking", "outages"):
            await supervisor.call(Publish(topic=topic, content={"minutes": 5}))
    heard = await inbox.hear(Publication)
    assert (heard.topic, heard.content, heard.actor_type) == ("outages", {"minutes": 5}, "Agent")
    assert heard.actor_id
    assert not heard.model_extra
