package dev.ampwire.acceptance.harness;

import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One test's use of a deployment. What it makes has a name of its own, and is closed when the test ends. */
public final class Site implements AutoCloseable {
    /** A believable time for stations to report. */
    public static final Instant TEN = EmbeddedSite.TEN;

    private final Deployment deployment;
    private final String tenant;
    private final Api api;
    private final Instant since = Instant.now().minusSeconds(1);
    private final Deque<AutoCloseable> made = new ArrayDeque<>();

    public Site(Deployment deployment) {
        this(deployment, StationRef.DEFAULT_TENANT, deployment.adminKey());
    }

    public Site(Deployment deployment, String tenant, String apiKey) {
        this.deployment = deployment;
        this.tenant = tenant;
        this.api = new Api(deployment.apiUrl(), apiKey);
    }

    /** This many minutes after {@link #TEN}. */
    public static Instant at(int minutes) {
        return EmbeddedSite.at(minutes);
    }

    public static String unique(String prefix) {
        return prefix
                + HexFormat.of()
                        .withUpperCase()
                        .toHexDigits(ThreadLocalRandom.current().nextInt());
    }

    public Deployment deployment() {
        return deployment;
    }

    public String tenant() {
        return tenant;
    }

    public Api api() {
        return api;
    }

    /** A station that is registered already. */
    public Charger known(String id, Protocol protocol) {
        return own(new Charger(this, id, protocol));
    }

    /** Registers a station, and leaves it offline. */
    public Charger register(String id, Protocol protocol) {
        Charger charger = known(id, protocol);
        api.put(charger.path(""), "{password: '%s'}", Charger.PASSWORD);
        return charger;
    }

    /** A new station that has connected and booted. */
    public Charger charger(Protocol protocol) {
        Charger charger = register(unique("CP"), protocol).connect();
        charger.boot();
        return charger;
    }

    /** Connects npm's ocpp-rpc, in strict mode, as a registered station. */
    public Peers.Peer rpcStation(Charger registered) {
        return own(new Peers.Peer(Peers.ask(
                "station",
                Map.of(
                        "endpoint",
                        deployment.stationUrl() + stationPath(""),
                        "identity",
                        registered.id(),
                        "password",
                        Charger.PASSWORD,
                        "protocols",
                        List.of(registered.protocol().subprotocol())))));
    }

    /** Connects npm's mqtt. Version 4 is MQTT 3.1.1. */
    public Peers.Peer mqtt(int version, String... filters) {
        Peers.Peer client = own(new Peers.Peer(Peers.ask(
                "mqtt",
                deployment.mqttUrl(),
                Map.of("username", "test", "password", api.key(), "protocolVersion", version))));
        Arrays.stream(filters).forEach(filter -> client.ask("subscribe", filter));
        return client;
    }

    /** A new token that is accepted. */
    public String token() {
        return api.put("/tokens/" + unique("TAG"), "{}").path("idToken").asString();
    }

    public Receiver receiver() {
        return own(new Receiver());
    }

    /** Creates a webhook to a receiver, with these further settings. */
    public JsonNode webhook(Receiver receiver, String settings, Object... values) {
        JsonNode webhook = api.post(
                "/webhooks",
                ((ObjectNode) Literals.json(settings, values))
                        .put("url", receiver.url())
                        .toString());
        own(() -> api.call("DELETE", "/webhooks/" + webhook.path("id").asString(), null));
        return webhook;
    }

    public synchronized <T extends AutoCloseable> T own(T resource) {
        made.push(resource);
        return resource;
    }

    String stationPath(String id) {
        return (tenant.equals(StationRef.DEFAULT_TENANT) ? "" : "/t/" + tenant) + "/ocpp"
                + (id.isEmpty() ? "" : "/" + Api.escape(id));
    }

    Instant since() {
        return since;
    }

    @Override
    public synchronized void close() throws Exception {
        while (!made.isEmpty()) {
            made.pop().close();
        }
    }
}
