"""Pieces of a shift as the simulator plays them. Each `yield` is a moment to look at the desk."""

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.changes import Cause


def withdrawn_offer(site):
    call = site.call()
    yield
    site.hang_up(call)
    yield


def offer_that_comes_again(site):
    call = site.call()
    yield
    site.centre.work.release(site.agent.legs[0], Cause.DIVERTED)
    yield
    site.centre.work.ring(call, site.agent, routed=True)
    yield
    site.hang_up(call)
    yield


def change_of_mind(site):
    for presence in (Availability.NOT_READY, Availability.READY) * 2:
        site.centre.presence.choose(site.agent, presence)
        yield


def held_call(site):
    call = site.call()
    leg = yield from _take(site)
    site.centre.calls.hold(leg)
    yield
    site.centre.calls.retrieve(leg)
    yield
    yield from _see_off(site, call, leg)


def cancelled_consult(site):
    call = site.call()
    leg = yield from _take(site)
    yield from _consult(site, leg)
    site.centre.calls.cancel_consult(leg)
    yield
    yield from _see_off(site, call, leg)


def handed_over_call(site):
    call = site.call()
    leg = yield from _take(site)
    yield from _consult(site, leg)
    site.centre.calls.complete_transfer(leg)
    yield
    site.centre.work.finish(leg, force=True)
    yield
    site.hang_up(call)
    for colleagues in list(site.centre.floor.agents["ben.okafor"].legs):
        site.centre.work.finish(colleagues, force=True)


def chat(site):
    arrived = site.write_in(Media.CHAT)
    leg = yield from _take(site)
    for text in ("one", "two", "three"):
        site.centre.messaging.say(arrived.legs[0], text)
        yield
    yield from _see_off(site, arrived, leg)


def email(site):
    arrived = site.write_in(Media.EMAIL)
    leg = yield from _take(site)
    site.centre.messaging.park(leg, "Later")
    yield
    leg = site.centre.messaging.take(site.agent, arrived)
    yield
    site.centre.work.leave(leg)
    if leg in site.agent.legs:
        site.centre.work.finish(leg, force=True)
    yield


def _take(site):
    yield
    site.centre.work.answer(leg := site.agent.legs[0])
    yield
    return leg


def _consult(site, leg):
    site.centre.calls.consult(leg, site.centre.floor.agents["ben.okafor"].extension)
    yield
    site.let_them_answer()
    yield


def _see_off(site, interaction, leg):
    site.centre.work.leave(interaction.legs[0])
    yield
    site.centre.work.finish(leg, force=True)
    yield
