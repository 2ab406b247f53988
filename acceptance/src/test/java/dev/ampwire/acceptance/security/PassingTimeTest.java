package dev.ampwire.acceptance.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.ports.DelayQueue;
import dev.ampwire.functions.ports.Ports;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Incident;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.sqlite.Database;
import dev.ampwire.sqlite.SqliteTable;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What takes months or a flood, on the catalogue's functions and a real table, with the clock set ahead. */
@Order(2)
class PassingTimeTest {
    private static final StationRef CP1 = new StationRef(StationRef.DEFAULT_TENANT, "CP1");

    private final List<Message> published = new ArrayList<>();
    private final List<DelayQueue.Entry> alarms = new ArrayList<>();
    private Database database;
    private SqliteTable table;
    private Duration ahead = Duration.ZERO;

    @BeforeEach
    void open(@TempDir Path folder) {
        database = new Database(folder.resolve("table"));
        table = new SqliteTable(database);
    }

    @AfterEach
    void close() throws Exception {
        database.close();
    }

    private Backend backend() {
        Ports ports = new Ports(
                table, published::addAll, alarms::addAll, name -> "key", Clock.offset(Clock.systemUTC(), ahead));
        return Backend.of(ports, new Settings("ocpp", "", "", false, Set.of(), 60, 30, 60));
    }

    private JsonNode api(String method, String path, String query) {
        WebRequest request =
                new WebRequest(method, "/api/v1" + path, query, Map.of("authorization", "Bearer key"), new byte[0], "");
        return Json.parse(((FunctionSpec.OnHttp) Catalogue.named("Api"))
                .handler()
                .apply(backend())
                .handle(request)
                .body());
    }

    private void deliver(String function, StationRef station, MessageType type, String action, Object payload) {
        String topic = Topics.DEFAULT.name(new StationTopic(station, Direction.UP, type, action, Site.unique("m")));
        Map<Property, String> stamp = Map.of(
                Property.PROTOCOL, "ocpp1.6",
                Property.CONNECTION, "1",
                Property.SEQUENCE, "0",
                Property.RECEIVED_AT, backend().now().toString());
        ((FunctionSpec.OnTopic) Catalogue.named(function))
                .handler()
                .apply(backend())
                .accept(new Message(topic, Json.bytes(payload), stamp));
    }

    /** Runs the timers that are due by then, and gives the topics that they published on. */
    private String after(Duration time) {
        ahead = time;
        published.clear();
        alarms.clear();
        ((FunctionSpec.OnSchedule) Catalogue.named("Sweep"))
                .handler()
                .apply(backend())
                .run();
        Consumer<String> timers =
                ((FunctionSpec.OnQueue) Catalogue.named("Timers")).handler().apply(backend());
        alarms.forEach(alarm -> timers.accept(alarm.body()));
        return published.stream().map(Message::topic).collect(Collectors.joining(" "));
    }

    @Test
    void aStationIsAskedToRenewAMonthBeforeItsCertificateExpires() throws Exception {
        api("PUT", "/stations/CP1", "");
        deliver(
                "Presence",
                CP1,
                MessageType.PRESENCE,
                Presence.CONNECTED,
                new Presence.Connected("b", "", false, null));
        deliver(
                "SignCertificate",
                CP1,
                MessageType.REQUEST,
                "SignCertificate",
                Map.of("csr", Identity.of("CP1").request()));

        assertThat(after(Duration.ofSeconds(5))).contains("/CertificateSigned/");
        assertThat(after(Duration.ofDays(334))).isEmpty();
        assertThat(after(Duration.ofDays(336))).contains("/ExtendedTriggerMessage/");
    }

    @Test
    void theListOfRefusedStationsIsBoundedAndExpires() {
        List<Incident> flood = IntStream.range(0, 1500)
                .mapToObj(i -> new Incident(
                        Incident.Cause.UNKNOWN_STATION,
                        "S" + i,
                        "",
                        1,
                        Instant.now().plusMillis(i)))
                .toList();
        StationRef nobody = new StationRef(StationRef.DEFAULT_TENANT, StationRef.NONE);
        deliver("Incidents", nobody, MessageType.PRESENCE, Presence.INCIDENTS, new Incident.Report(flood));

        JsonNode first = api("GET", "/refused-stations", "limit=900");
        JsonNode rest = api(
                "GET",
                "/refused-stations",
                "limit=900&cursor=" + first.path("nextCursor").asString());
        assertThat(first.at("/items/0/stationId").asString()).isEqualTo("S1499");
        assertThat(first.path("items").size() + rest.path("items").size()).isBetween(900, 1024);
        assertThat(api("GET", "/security-events", "").path("items").size()).isBetween(1, 2);
        ahead = Duration.ofDays(8);
        assertThat(api("GET", "/refused-stations", "").path("items")).isEmpty();
    }
}
