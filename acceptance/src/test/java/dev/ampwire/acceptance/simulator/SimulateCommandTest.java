package dev.ampwire.acceptance.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;

class SimulateCommandTest {
    @Scenario
    void itsSummaryAgreesWithTheSessions(Site site) throws Exception {
        Charger registered = site.register(Site.unique("SIM"), Protocol.OCPP_21);
        Process simulate = ServeProcess.command(List.of(
                        "simulate",
                        "--url",
                        site.deployment().stationUrl() + "/ocpp",
                        "--id",
                        registered.id(),
                        "--protocol",
                        "ocpp2.1",
                        "--password",
                        Charger.PASSWORD,
                        "--token",
                        site.token(),
                        "--speed",
                        "6000",
                        "--charge-time",
                        "10m",
                        "--duration",
                        "60s",
                        "--charges",
                        "1",
                        "--json"))
                .redirectErrorStream(false)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        site.own(simulate::destroy);
        JsonNode metered = Json.parse(simulate.getInputStream().readAllBytes()).at("/stations/0/charges/0");

        assertThat(simulate.waitFor()).isZero();
        Literals.assertHas(
                Json.tree(registered.sessions()),
                "[{transactionId: %s, meterStartWh: %s, meterStopWh: %s, flags: []}]",
                metered.path("transactionId"),
                metered.path("meterStartWh"),
                metered.path("meterStopWh"));
    }

    @Scenario
    void replaysAFileOnceAllItsStationsAreRegistered(Site site) throws Exception {
        Charger known = site.register(Site.unique("KNOWN"), Protocol.OCPP_16);
        String late = Site.unique("LATE");
        Path folder = ServeProcess.newFolder();
        Path file = Files.writeString(folder.resolve("sessions.csv"), """
            station,connector,start,end,energy_kwh,max_kw
            %2$s,1,2024-05-02 08:00,2024-05-02 08:20,2.766,6.6
            %1$s,2,2024-05-01 10:30,2024-05-01 11:00,0.786,6.6
            %1$s,1,2024-05-01 10:00,2024-05-01 13:00,4.216,6.6
            """.formatted(known.id(), late));
        ProcessBuilder replay = ServeProcess.command(List.of(
                        "simulate",
                        "--url",
                        site.deployment().stationUrl() + "/ocpp",
                        "--password",
                        Charger.PASSWORD,
                        "--token",
                        site.token(),
                        "--sessions",
                        file.toString(),
                        "--meter-key",
                        folder.resolve("meter.pem").toString(),
                        "--duration",
                        "60s",
                        "--json"))
                .redirectErrorStream(false);

        Process refused = replay.start();
        site.own(refused::destroy);
        assertThat(new String(refused.getErrorStream().readAllBytes(), UTF_8))
                .contains("These did not get in: " + late);
        assertThat(refused.waitFor()).isOne();
        assertThat(known.sessions()).isEmpty();

        Charger registered = site.register(late, Protocol.OCPP_16);
        Process accepted = replay.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        site.own(accepted::destroy);
        JsonNode summary = Json.parse(accepted.getInputStream().readAllBytes());
        JsonNode metered = summary.at("/stations/1/charges/0");

        assertThat(accepted.waitFor()).isZero();
        assertThat(summary.path("meterPublicKey").asString()).hasSize(182);
        assertThat(known.sessions())
                .extracting(session -> session.path("evseId").asInt() + ":"
                        + session.path("energyWh").asInt())
                .containsExactlyInAnyOrder("1:4216", "2:786");
        Literals.assertHas(
                Json.tree(registered.sessions()),
                "[{transactionId: %s, startedAt: %s, endedAt: %s, meterStartWh: %s, energyWh: 2766}]",
                metered.path("transactionId"),
                metered.path("startedAt"),
                metered.path("endedAt"),
                metered.path("meterStartWh"));
    }
}
