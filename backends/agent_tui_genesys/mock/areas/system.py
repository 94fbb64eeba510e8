"""What the installation has to offer: features, services and routing templates."""

from agent_tui_genesys.mock.endpoints import Area
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.features import DEFAULT_FEATURES, Feature
from agent_tui_genesys.mock.resources.settings import feature_resource
from agent_tui_genesys.mock.resources.system import TEMPLATES, routing_templates, services
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

FEATURE = "/features/{feature}"

area = Area("system")
features_area = Area("features")
services_area = Area("services")


@area.get("GetRoutingTemplates", TEMPLATES)
def get_routing_templates(exchange: Exchange) -> JsonObject:
    return exchange.collection("routingTemplates", routing_templates(exchange.site), TEMPLATES)


@features_area.get("List", "/features")
def list_features(exchange: Exchange) -> JsonObject:
    assigned = [feature_resource(exchange.site, each) for each in exchange.site.features]
    return exchange.collection("features", assigned, "/features")


@features_area.get("ListSystem", "/system/features")
def list_system_features(exchange: Exchange) -> JsonObject:
    every = [feature_resource(exchange.site, each) for each in Feature]
    return exchange.collection("features", every, "/features")


@features_area.get("Get", FEATURE)
def get_feature(exchange: Exchange) -> JsonObject:
    return {"feature": exchange.narrowed(feature_resource(exchange.site, _feature(exchange)))}


@features_area.delete("Delete", FEATURE)
def delete_feature(exchange: Exchange) -> None:
    feature = _feature(exchange)
    if feature in DEFAULT_FEATURES:
        raise ApiError(Status.FORBIDDEN, f"{feature} is a default, and can't be unassigned.")
    exchange.site.features.remove(feature)
    exchange.site.settings.save()


@services_area.get("List", "/services")
def list_services(exchange: Exchange) -> JsonObject:
    return exchange.collection("services", services(exchange.site), "/services")


@services_area.get("Get", "/services/{service}")
def get_service(exchange: Exchange) -> JsonObject:
    for service in services(exchange.site):
        if service["id"] == exchange.path["service"]:
            return {"service": exchange.narrowed(service)}
    raise not_found("service")


def _feature(exchange: Exchange) -> Feature:
    if exchange.path["feature"] not in exchange.site.features:
        raise not_found("feature")
    return Feature(exchange.path["feature"])
