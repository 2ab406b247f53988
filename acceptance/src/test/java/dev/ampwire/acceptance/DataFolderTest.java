package dev.ampwire.acceptance;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.CommandOutcome;
import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.net.URI;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The data folder: its backup, its size, and what the command says when it or a port cannot be had. */
@Order(2)
class DataFolderTest {
    @Test
    void aBackupOfARunningServerIsRestored() throws Exception {
        Path copy = ServeProcess.newFolder().resolve("copy");
        try (ServeProcess server = new ServeProcess();
                Site site = new Site(server)) {
            Receiver receiver = site.receiver().answering(request -> 503);
            site.api()
                    .post(
                            "/webhooks",
                            "{url: '%s', events: ['session.completed'], retry: {intervalSeconds: 1}}",
                            receiver.url());
            Charger charger = site.charger(Protocol.OCPP_16);
            charger.start(1, site.token(), 0, Site.at(0)).stop(7500, Site.at(10));

            assertThat(ampwire("backup", "--data=" + server.data(), copy.toString())
                            .status())
                    .isZero();
            charger.start(1, site.token(), 7500, Site.at(20));
            ampwire("backup", "--data=" + server.data(), copy.toString()).failed("exists already");
            ampwire("backup", "--data=" + copy.resolve("none"), copy + "2").failed("not a data folder");
            ampwire("serve", "--data=" + server.data()).failed("locked by another Ampwire");
            ampwire(
                            "serve",
                            "--data=" + copy,
                            "--api-port=" + URI.create(server.apiUrl()).getPort())
                    .failed("--api-port");
            ampwire("serve", "--data=" + copy, "--retention-days=0").failed("--retention-days must be from 1");
            ampwire("serve", "--data=" + copy, "--sample-retention-days=0")
                    .failed("--sample-retention-days must be from 1 to 3650");
            server.kill();

            receiver.answering(request -> 200);
            try (ServeProcess restored = new ServeProcess(copy);
                    Site there = new Site(restored)) {
                assertHas(Json.tree(there.api().list("/sessions")), "[{energyWh: 7500}]");
                assertHas(receiver.awaitEvent("session.completed"), "{payload: {energyWh: 7500}}");
                assertHas(there.known(charger.id(), Protocol.OCPP_16).connect().boot(), "{status: 'Accepted'}");
            }
        }
    }

    @Test
    @Tag("slow")
    void logsTakeNoMoreRoomOnceRetentionApplies() throws Exception {
        Path folder = ServeProcess.newFolder();
        MovableClock clock = new MovableClock();
        List<Long> pages = new ArrayList<>();
        try (EmbeddedFunctions functions =
                new EmbeddedFunctions(Catalogue.functions(), folder, UnaryOperator.identity(), clock)) {
            functions.api().put("/stations/CP", "{}");
            int sequence = 0;
            for (int month = 0; month < 5; month++) {
                for (int i = 0; i < 300; i++, sequence++) {
                    functions.deliver(EmbeddedFunctions.call(
                            "CP",
                            Protocol.OCPP_16,
                            sequence,
                            "StatusNotification",
                            Json.bytes(Literals.json(
                                    "{connectorId: 1, errorCode: 'NoError', status: '%s'}",
                                    i % 2 == 0 ? "Preparing" : "Available"))));
                    int events = sequence + 2;
                    Waits.eventually()
                            .pollInterval(Duration.ofMillis(1))
                            .until(() -> functions.events("CP").size() == events);
                }
                pages.add(pageCount(folder.resolve("test.db")));
                clock.skip(Duration.ofDays(31));
                functions.purge();
            }
        }
        assertThat(pages.get(4)).as("pages by month: %s", pages).isLessThan(pages.get(1) * 11 / 10);
    }

    private static long pageCount(Path database) throws SQLException {
        try (java.sql.Connection connection = java.sql.DriverManager.getConnection("jdbc:sqlite:" + database);
                ResultSet count = connection.createStatement().executeQuery("PRAGMA page_count")) {
            return count.getLong(1);
        }
    }

    private static CommandOutcome ampwire(String... arguments) throws Exception {
        return CommandOutcome.of(Map.of(), arguments);
    }
}
