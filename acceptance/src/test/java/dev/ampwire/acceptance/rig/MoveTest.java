package dev.ampwire.acceptance.rig;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.CommandOutcome;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.ReleasedFolder;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.aws.RestoreProgress;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.sqlite.Database;
import dev.ampwire.sqlite.SqliteBulk;
import dev.ampwire.sqlite.SqliteTable;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.DynamoBulk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import tools.jackson.databind.JsonNode;

/** A data folder of the released format goes into a table, into service on the rig, and back. The tests are its steps. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Order(1)
class MoveTest {
    private static final String TABLE = "moved";
    private static final String KEY_ARN = SecretsManager.arnOf("ampwire/moved/master_key");
    private static final Loopback.Response DOWN = Loopback.Response.error(503, "ServiceUnavailableException", "Down");

    /** So many that a copy takes several pages. */
    private static final int FILLERS = 1100;

    private static Rig rig;
    private static Path data;
    private static ReleasedFolder released;
    private static Map<Key, String> records;
    private static Map<String, List<JsonNode>> shownOnTheRig;

    @BeforeAll
    static void start() throws Exception {
        released = ReleasedFolder.copyOf(ReleasedFolder.ALL.resolve("format-1"));
        data = released.data();
        try (Database database = new Database(data.resolve("ampwire.db"))) {
            new SqliteBulk(database)
                    .store(IntStream.range(0, FILLERS)
                            .mapToObj(MoveTest::filler)
                            .toList());
            // As after a crash: a write whose event is still owed.
            new Records(new SqliteTable(database), Clock.systemUTC())
                    .create(Stations.KIND, Station.registered(new StationRef("default", "OWED"), Instant.now()));
        }
        records = recordsIn(data);
        rig = new Rig(Synthesis.with(Map.of("tableName", TABLE, "masterKeyArn", KEY_ARN, "retentionDays", 3650)));
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @Test
    @Order(1)
    void aRestoreThatStopsIsNotAdoptedAndGoesOn() throws Exception {
        assertThatThrownBy(rig::adoptTable).hasMessageContaining("no such table");
        AtomicInteger batches = new AtomicInteger();
        try (AutoCloseable outage = rig.cloud()
                .inject((request, service) ->
                        request.header("x-amz-target").endsWith("BatchWriteItem") && batches.incrementAndGet() > 45
                                ? DOWN
                                : service.get())) {
            CommandOutcome stopped = restore();
            stopped.failed("run the same command again");
            assertThat(stopped.output()).contains("DynamoDB failed: Down");
        }
        assertThatThrownBy(rig::adoptTable).hasMessageContaining("is not finished");
        backup(KEY_ARN, data.resolveSibling("early")).failed("is not finished");

        String output = restore().succeeded();

        assertThat(output)
                .contains("Going on after 500 records", "%)", "\"masterKeyArn\": \"" + KEY_ARN)
                .doesNotContain(Files.readString(data.resolve("master.key")).strip());
        assertThat(recordsInTheTable()).containsAllEntriesOf(records);
    }

    @Test
    @Order(2)
    void adoptionRefusesAnotherKeyAndAFleetThatIsStillAnswered() throws Exception {
        String key = rig.cloud().secret(KEY_ARN);
        rig.cloud().setSecret(KEY_ARN, "another");
        assertThatThrownBy(rig::adoptTable).hasMessageContaining("does not name the master key");
        rig.cloud().setSecret(KEY_ARN, key);
        Loopback.Response onAnotherTable =
                Loopback.Response.json(200, Literals.json("{Environment: {Variables: {AMPWIRE_TABLE: 'former'}}}"));
        try (AutoCloseable answering = rig.cloud()
                .inject((request, service) ->
                        request.path().endsWith("/configuration") ? onAnotherTable : service.get())) {
            assertThatThrownBy(rig::adoptTable).hasMessageContaining("npx cdk destroy ampwire-rig-actions");
        }
        assertThat(rig.cloud().dynamoDb.settingsOf(TABLE).streamView()).isEmpty();
    }

    @Test
    @Order(3)
    void theAdoptedTableIsAsTheStacksOwn() throws Exception {
        rig.deploy(1);
        rig.adoptTable();

        Resource own = new Templates(new Templates.Addresses("", "", "")).only("DynamoDB::Table");
        assertThat(rig.cloud().templates().all("DynamoDB::Table")).isEmpty();
        assertThat(rig.cloud().dynamoDb.settingsOf(TABLE))
                .hasToString(TableSettings.of(TABLE, own).toString());
        for (String part :
                List.of("KeySchema", "AttributeDefinitions", "LocalSecondaryIndexes", "GlobalSecondaryIndexes")) {
            assertHas(rig.cloud().dynamoDb.layoutOf(TABLE).path(part), "%s", own.at("/" + part));
        }
        restore().failed("a deployment has used it");
    }

    @Test
    @Order(4)
    void aStationFinishesItsChargeAndOnlyWhatWasOwedIsSent() throws Exception {
        try (Site site = new Site(rig)) {
            Peers.Peer events = site.mqtt(5, "ocpp-events/#");
            released.shown()
                    .forEachEntry(
                            (path, items) -> assertHas(Json.tree(site.api().list(path)), "%s", withOwed(path, items)));
            rig.skip(Duration.ZERO);
            events.awaitMessage("ocpp-events/default/station.created/OWED");
            Receiver receiver = released.resumeWebhook(site);
            Charger charger = released.finishOpenCharge(site);

            Waits.eventually()
                    .until(() -> receiver.events().size() == 3
                            && site.api().list("/cdrs").size() == 3);
            charger.close();
            charger.awaitEvent("station.disconnected", "{}");
            assertThat(events.received().toString())
                    .doesNotContain("session.started", "/NEW", "station.booted", "token.", "tariff.");
            Waits.eventually()
                    .until(() -> site.api()
                            .list(released.webhookPath() + "/deliveries?status=pending")
                            .isEmpty());
            shownOnTheRig =
                    released.shown().propertyNames().stream().collect(Collectors.toMap(path -> path, site.api()::list));
        }
    }

    @Test
    @Order(5)
    void itIsMovedBackWhole() throws Exception {
        Path copy = data.resolveSibling("back");
        rig.bridges().forEach(BridgeTask::kill);
        backup(rig.cloud().templates().output("AdminKeySecret"), copy).failed("does not name the master key");
        try (AutoCloseable outage = rig.cloud()
                .inject((request, service) -> request.header("x-amz-target").endsWith("Scan")
                                && request.text().contains("ExclusiveStartKey")
                        ? DOWN
                        : service.get())) {
            backup(KEY_ARN, copy).failed("run it again with the folder " + copy);
        }
        assertThat(copy).doesNotExist();

        assertThat(backup(KEY_ARN, copy).succeeded()).contains("Going on after");

        // The killed bridge's lease runs out by itself.
        Predicate<Key> unsettled = key -> key.partition().startsWith("lease/") || key.equals(RestoreProgress.KEY);
        assertThat(without(unsettled, recordsIn(copy)))
                .hasSizeGreaterThan(records.size())
                .isEqualTo(without(unsettled, recordsInTheTable()));
        try (Database database = new Database(copy.resolve("ampwire.db"))) {
            assertThat(new SqliteBulk(database).changesAfter(0)).isEmpty();
        }
        try (ServeProcess server = new ServeProcess(copy);
                Site site = new Site(server)) {
            shownOnTheRig.forEach(
                    (path, items) -> assertThat(site.api().list(path)).as(path).isEqualTo(items));
            assertHas(site.known("OLD", Protocol.OCPP_16).connect().boot(), "{status: 'Accepted'}");
        }
    }

    private static JsonNode withOwed(String path, JsonNode items) {
        return path.equals("/stations")
                ? items.deepCopy().asArray().add(Json.object().put("id", "OWED"))
                : items;
    }

    private static CommandOutcome restore() throws Exception {
        return CommandOutcome.of(owner(), "restore", "--table", TABLE, data.toString());
    }

    private static CommandOutcome backup(String keyArn, Path copy) throws Exception {
        return CommandOutcome.of(owner(), "backup", "--table", TABLE, "--master-key-arn", keyArn, copy.toString());
    }

    private static Map<String, String> owner() {
        return rig.cloud().runtimeVariables(rig.cloud().iam.administrator());
    }

    private static Item filler(int number) {
        byte[] body = new byte[number == 0 ? Item.MAX_BODY_BYTES : 20];
        new Random(number).nextBytes(body);
        return new Item(
                new Key("filler/" + number % 7, "n" + number),
                3,
                "of-a-later-release",
                2,
                Instant.EPOCH,
                false,
                Indexes.NONE,
                body);
    }

    private static Map<Key, String> recordsIn(Path folder) throws Exception {
        try (Database database = new Database(folder.resolve("ampwire.db"))) {
            new SqliteTable(database).fileAll();
            return described(new SqliteBulk(database).itemsAfter(null, Integer.MAX_VALUE).stream());
        }
    }

    private static Map<Key, String> recordsInTheTable() {
        DynamoBulk table = new DynamoBulk(new AwsEnvironment(rig.cloud().administratorVariables()));
        return described(Stream.iterate(
                        table.after(null),
                        Objects::nonNull,
                        page -> page.last() == null ? null : table.after(page.last()))
                .flatMap(page -> page.items().stream()));
    }

    private static Map<Key, String> described(Stream<Item> items) {
        return items.collect(Collectors.toMap(Item::key, item -> Json.tree(item).toString()));
    }

    private static Map<Key, String> without(Predicate<Key> unwanted, Map<Key, String> all) {
        all.keySet().removeIf(unwanted);
        return all;
    }
}
