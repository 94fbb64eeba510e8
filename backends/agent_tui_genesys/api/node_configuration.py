"""How the server describes a node's configuration (Service API, Configuration)."""

from typing import Annotated, TypeAlias

from pydantic import Field

from agent_tui.wire.model import spelt
from agent_tui_genesys.api.message import KeyValues, Resource

_Number: TypeAlias = int | None
_Flag: TypeAlias = bool | None


class Section(Resource):
    """It has the options of the manual's samples. A node's own file may set any others."""

    FREE_FORM = True


class LogHeader(Section):
    enable_log_header: _Flag = None
    update_on_premise_info_interval: _Number = None


class TransportClient(Section):
    ignore_cluster_name: _Flag = None
    nodes_sampler_interval: _Number = None
    ping_timeout: _Number = None
    use_sniff: _Flag = None


class ElasticSearch(Section):
    client_node: _Flag = None
    enable_index_verification_at_start_up: _Flag = None
    enable_scheduled_index_verification: _Flag = None
    index_per_contact_center: _Flag = None
    index_verification_interval: _Number = None
    read_timeout: _Number = None
    retries_on_conflict: _Number = None
    transport_client: TransportClient = TransportClient()
    use_transport_client: _Flag = None
    wait_to_index_timeout: _Number = None


class Caching(Section):
    agent_states_ttl: Annotated[_Number, spelt("agentStatesTTL")] = None
    business_attributes_ttl: Annotated[_Number, spelt("businessAttributesTTL")] = None
    business_unit_settings_ttl: Annotated[_Number, spelt("businessUnitSettingsTTL")] = None
    cleanup_period: _Number = None
    contact_center_features_ttl: Annotated[_Number, spelt("contactCenterFeaturesTTL")] = None
    contact_center_settings_ttl: Annotated[_Number, spelt("contactCenterSettingsTTL")] = None
    enable_system_wide_caching: _Flag = None
    skills_ttl: Annotated[_Number, spelt("skillsTTL")] = None
    social_media_setting_ttl: Annotated[_Number, spelt("socialMediaSettingTTL")] = None
    transactions_ttl: Annotated[_Number, spelt("transactionsTTL")] = None
    virtual_group_settings_ttl: Annotated[_Number, spelt("virtualAgentGroupSettingsTTL")] = None
    virtual_groups_ttl: Annotated[_Number, spelt("virtualAgentGroupsTTL")] = None
    voice_context_caching: _Flag = None
    voice_context_read_slice_size: _Number = None
    voice_context_refresh_interval: _Number = None


class Monitoring(Section):
    enable_multiple_data_center_monitoring: _Flag = None
    location_aware_monitoring_distribution: _Flag = None
    unchanged_simple_stats_save_interval_seconds: _Number = None


class Server(Section):
    application_type: str = ""
    aws_s3_max_connection: _Number = None
    caching_settings: Caching = Caching()
    cdr_cleanup_read_timeout: _Number = None
    contact_center_synchronization_timeout: _Number = None
    destroy_scope_on_comet_d_session_expiration: _Flag = None
    elastic_search_settings: ElasticSearch = ElasticSearch()
    enable_csrf_protection: _Flag = None
    inactive_user_timeout: _Number = None
    log_header_settings: LogHeader = LogHeader()
    max_hours_standard_responses_stale: _Number = None
    stat_reconnect_timeout: _Number = None
    statistics: Monitoring = Monitoring()
    sync_node: _Flag = None
    temporary_token_ttl: Annotated[_Number, spelt("temporaryAuthenticationTokenTTL")] = None
    web_dav_max_connection: Annotated[_Number, spelt("webDAVMaxConnection")] = None


class Cassandra(Section):
    """A cluster's options stay a map, since most come twice, in two spellings that can differ."""

    primary_cluster: KeyValues = Field(default_factory=dict)
    secondary_cluster: KeyValues = Field(default_factory=dict)


class OnPremise(Section):
    on_premise_mode: _Flag = None
    tls_enabled: _Flag = None


class Configuration(Section):
    server_settings: Server = Server()
    cassandra_settings: Cassandra = Cassandra()
    on_premise_settings: OnPremise = OnPremise()
    instances: tuple[dict[str, "Configuration"], ...] | dict[str, "Configuration"] = ()
    """For an entry that is a kind of server. The sample is half list, half map: read `members`."""

    @property
    def members(self) -> dict[str, "Configuration"]:
        listed = self.instances if isinstance(self.instances, tuple) else (self.instances,)
        return {name: each for entry in listed for name, each in entry.items()}
