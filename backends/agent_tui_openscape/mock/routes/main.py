"""Main: registering an application, and logging it on as a user."""

from agent_tui.simulator.webhook import loopback_url
from agent_tui_openscape.mock.body import Body
from agent_tui_openscape.mock.exchange import ROOT, Exchange, Routes
from agent_tui_openscape.mock.registry import APP_TOKENS, BUSINESS_UNIT, MEDIA_REALMS, Realm
from agent_tui_openscape.mock.replies import SUCCESS, ErrorCode, Json, SdkError

NAME_LENGTH = 32

routes = Routes()


@routes.route("main.RegisterApplication", "POST", f"{ROOT}/main/registerApplication")
def register_application(exchange: Exchange) -> Json:
    name = _client_named_in(exchange.body)
    try:
        webhook = loopback_url(exchange.body.text("webhookURL"))
    except ValueError as error:
        raise SdkError(ErrorCode.WRONG_API_REQUEST, f"webhookURL: {error}") from None
    version = exchange.body.text("webhookAPIVersion", "")
    registration = exchange.site.registry.register(name, exchange.node, webhook)
    registration.wants_old_events = version == "V1"
    return SUCCESS | {"sessionToken": registration.token}


@routes.route("main.UnregisterApplication", "POST", f"{ROOT}/v2/main/unregisterApplication")
def unregister_application(exchange: Exchange) -> Json:
    """Its agents are logged off, but for those whom another registration has logged on too."""
    registry, leaving = exchange.site.registry, exchange.registration
    registry.drop(leaving.token)
    kept = (registration.logged_on for registration in registry.registrations)
    for agent, media in leaving.logged_on.difference(*kept):
        exchange.site.centre.presence.sign_out(agent, [media])
    return SUCCESS


@routes.route("main.UnregisterApplicationV1", "POST", f"{ROOT}/main/unregisterApplication")
def unregister_application_v1(exchange: Exchange) -> Json:
    """It repeats what the application registered with."""
    name, registration = _client_named_in(exchange.body), exchange.registration
    if name != registration.name:
        raise SdkError(ErrorCode.APPLICATION_NOT_REGISTERED, f"The session is not that of {name}.")
    exchange.body.text("webhookURL")
    return unregister_application(exchange) | {"sessionToken": ""}


@routes.route("main.Logon", "POST", f"{ROOT}/main/logon")
def logon(exchange: Exchange) -> Json:
    user = exchange.agent(ErrorCode.ADMIN_INVALID_CREDENTIALS_TO_LOGON)
    if user.simulated or exchange.body.text("password", "") != user.password:
        raise SdkError(ErrorCode.ADMIN_INVALID_CREDENTIALS_TO_LOGON, "The password is wrong.")
    exchange.registration.user = user
    return SUCCESS


@routes.route("main.KeepAlive", "POST", f"{ROOT}/main/keepalive")
def keep_alive(_: Exchange) -> Json:
    """Checking the token has renewed the registration. Here alone, the code is a number."""
    return {"type": "keepAlive", "errorCode": 0, "errorDetails": ""}


@routes.route("main.GetServerState", "POST", f"{ROOT}/main/getserverstate")
def get_server_state(exchange: Exchange) -> Json:
    if (realm := exchange.body.text("realm")) not in MEDIA_REALMS.values():
        details = f"realm must be one of {', '.join(MEDIA_REALMS.values())}."
        raise SdkError(ErrorCode.WRONG_API_REQUEST, details)
    is_down = exchange.site.failovers.is_down
    if is_down(Realm(realm)):
        state = "UNAVAILABLE"
    else:
        state = "PARTIALLY_AVAILABLE" if is_down(Realm.PRESENCE) else "AVAILABLE"
    return SUCCESS | {"serverState": state}


def _client_named_in(body: Body) -> str:
    """Its credentials are checked."""
    application = body.part("application")
    name = application.text("name")
    if len(name) > NAME_LENGTH:
        details = f"A client's name has at most {NAME_LENGTH} characters."
        raise SdkError(ErrorCode.PARAMETER_LENGTH_TOO_LONG, details)
    if name not in APP_TOKENS:
        raise SdkError(ErrorCode.CLIENT_NAME_NOT_FOUND, f"No client is named {name}.")
    if application.text("token") != APP_TOKENS[name]:
        raise SdkError(ErrorCode.CLIENT_TOKEN_NOT_FOUND, f"That is not the token of {name}.")
    if application.text("busUnitName", BUSINESS_UNIT) != BUSINESS_UNIT:
        details = f"The business unit of {name} is {BUSINESS_UNIT}."
        raise SdkError(ErrorCode.INVALID_BUSINESS_UNIT_NAME, details)
    return name
