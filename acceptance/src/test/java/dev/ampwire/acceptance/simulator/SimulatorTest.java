package dev.ampwire.acceptance.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ampwire.model.Protocol;
import dev.ampwire.simulator.Fleet;
import dev.ampwire.simulator.plan.MeterKey;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.plan.RecordedSession;
import dev.ampwire.simulator.plan.Replay;
import dev.ampwire.simulator.plan.Security;
import dev.ampwire.simulator.report.Progress;
import dev.ampwire.simulator.report.Summary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

@Tag("slow")
@Isolated("An outage must begin within a charge that lasts a second")
class SimulatorTest {
    private final List<Progress> progress = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void deliversEveryReadingOfEveryChargeDespiteAnOutage(Protocol protocol) throws Exception {
        try (StrictBackend backend = new StrictBackend("secret", null);
                Fleet fleet = Fleet.start(
                        backend.plan()
                                .protocol(protocol)
                                .security(Security.password("secret"))
                                .speed(1200)
                                .chargeTime(Duration.ofMinutes(20))
                                .charges(2)
                                .build(),
                        progress::add)) {
            awaitProgress(Progress.Kind.METERED);
            backend.order("{'drop':true}");
            awaitProgress(Progress.Kind.OFFLINE);
            awaitProgress(Progress.Kind.STOPPED);
            backend.order("{'admit':true}");
            Summary summary = fleet.finished().get(60, TimeUnit.SECONDS);

            assertThat(summary.isClean()).isTrue();
            assertThat(summary.charges()).isEqualTo(2);
            assertThat(summary.energyWh()).isBetween(3_000L, 15_000L);
            assertThat(backend.seen("BootNotification")).hasSize(1);
            Summary.Metered last = summary.stations().get(0).charges().get(1);
            assertThat(last.endedAt()).isBefore(Instant.now());
            await().untilAsserted(
                            () -> assertThat(registers(backend)).isSorted().endsWith(last.meterStopWh()));
            assertThat(registers(backend).stream().distinct()).hasSize(41);
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void obeysCommandsAndLimits(Protocol protocol) throws Exception {
        boolean old = protocol.is16();
        String token = old ? "'idTag':'APP'" : "'idToken':{'idToken':'APP','type':'Central'}";
        String start = old ? "RemoteStartTransaction" : "RequestStartTransaction";
        String startPayload = "{" + token + (old ? "}" : ",'remoteStartId':5}");
        String schedule = "'chargingRateUnit':'A','chargingSchedulePeriod':[{'startPeriod':0,'limit':6}]";
        String profile = "'stackLevel':0,'chargingProfilePurpose':'TxDefaultProfile','chargingProfileKind':'Relative',";
        try (StrictBackend backend = new StrictBackend("", null);
                Fleet fleet = Fleet.start(
                        backend.plan()
                                .protocol(protocol)
                                .remoteOnly(true)
                                .speed(600)
                                .chargeTime(Duration.ofHours(20))
                                .build(),
                        progress::add)) {
            backend.awaitLine("StatusNotification", 0);
            assertThat(backend.status(
                            "SetChargingProfile",
                            old
                                    ? "{'connectorId':0,'csChargingProfiles':{'chargingProfileId':1," + profile
                                            + "'chargingSchedule':{" + schedule + "}}}"
                                    : "{'evseId':0,'chargingProfile':{'id':1," + profile
                                            + "'chargingSchedule':[{'id':1," + schedule + "}]}}"))
                    .isEqualTo("Accepted");
            String expiry = "'" + Instant.now().plusSeconds(600) + "',";
            assertThat(backend.status(
                            "ReserveNow",
                            (old ? "{'connectorId':1,'reservationId':9,'expiryDate':" : "{'id':9,'expiryDateTime':")
                                    + expiry + token + "}"))
                    .isEqualTo("Accepted");
            assertThat(backend.status(start, startPayload.replace("APP", "OTHER")))
                    .isEqualTo("Rejected");
            assertThat(backend.status(start, startPayload)).isEqualTo("Accepted");
            await().until(() -> registers(backend).size() > 3);
            JsonNode started = backend.awaitLine(old ? "StartTransaction" : "TransactionEvent", 0);
            assertThat(started.at("/payload/reservationId").asInt()).isEqualTo(9);
            assertThat(backend.status(
                            old ? "RemoteStopTransaction" : "RequestStopTransaction",
                            "{'transactionId':"
                                    + started.at(
                                            old ? "/result/transactionId" : "/payload/transactionInfo/transactionId")
                                    + "}"))
                    .isEqualTo("Accepted");

            Summary.Metered charge =
                    fleet.summary().get().stations().get(0).charges().get(0);
            assertThat(charge.reason()).isEqualTo("Remote");
            long atSixAmperes = 6
                    * 3
                    * 230
                    * Duration.between(charge.startedAt(), charge.endedAt()).toMillis()
                    / 3_600_000;
            assertThat(charge.energyWh()).isBetween(atSixAmperes - 1, atSixAmperes + 1);
            assertThat(backend.call(
                                    old ? "GetConfiguration" : "GetVariables",
                                    old
                                            ? "{}"
                                            : "{'getVariableData':[{'component':{'name':'OCPPCommCtrlr'},'variable':{'name':'HeartbeatInterval'}}]}")
                            .toString())
                    .contains("\"300\"");
            assertThat(backend.call("GetLocalListVersion", "{}").path("error").asString())
                    .isEqualTo("NotSupported");
            assertThat(backend.status("Reset", old ? "{'type':'Soft'}" : "{'type':'Immediate'}"))
                    .isEqualTo("Accepted");
            backend.awaitLine("BootNotification", 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, PT2S", "60, PT2M", "100000, PT12H"})
    void isPhysicallyHonestAtEverySpeed(int speed, Duration stay) throws Exception {
        try (StrictBackend backend = new StrictBackend("", null)) {
            run(backend.plan()
                    .protocol(Protocol.OCPP_21)
                    .sign(MeterKey.generate())
                    .speed(speed)
                    .chargeTime(stay)
                    .charges(speed > 60 ? 2 : 1));
            Instant finished = Instant.now();
            await().untilAsserted(() -> assertThat(backend.payloads("TransactionEvent"))
                    .filteredOn(event -> event.path("eventType").asString().equals("Ended"))
                    .hasSize(speed > 60 ? 2 : 1));

            assertThat(backend.payloads("TransactionEvent", "StatusNotification").stream()
                            .map(SimulatorTest::time)
                            .toList())
                    .isSorted()
                    .allMatch(time -> !time.isAfter(finished));
            List<JsonNode> events = backend.payloads("TransactionEvent");
            for (int i = 1; i < events.size(); i++) {
                JsonNode before = events.get(i - 1);
                long watts = value(before, 1);
                long expectedWh = watts
                        * Duration.between(time(before), time(events.get(i))).toMillis()
                        / 3_600_000;
                assertThat(value(events.get(i), 0) - value(before, 0)).isBetween(expectedWh - 1, expectedWh + 1);
                assertThat(before.at("/transactionInfo/chargingState")
                                .asString()
                                .equals("Charging"))
                        .isEqualTo(watts > 0);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void aSignedReplayGoesOnAfterAnOutage(Protocol protocol) throws Exception {
        Instant start = Instant.parse("2024-05-01T10:00:00Z");
        Replay replay = new Replay(
                List.of(new RecordedSession("SIM-1", 1, start, start.plusSeconds(36_000), 50_000, 6_600)),
                Duration.ofMinutes(1));
        try (StrictBackend backend = new StrictBackend("", null);
                Fleet fleet = Fleet.start(
                        backend.plan()
                                .protocol(protocol)
                                .replay(replay)
                                .sign(MeterKey.generate())
                                .build(),
                        step -> {
                            progress.add(step);
                            if (step.kind() == Progress.Kind.STARTED) {
                                backend.order("{'drop':true}");
                            } else if (step.kind() == Progress.Kind.OFFLINE) {
                                backend.order("{'admit':true}");
                            }
                        })) {
            Summary summary = fleet.finished().get(60, TimeUnit.SECONDS);

            assertThat(progress).anyMatch(step -> step.kind() == Progress.Kind.OFFLINE);
            assertThat(summary.isClean()).isTrue();
            assertThat(summary.energyWh()).isEqualTo(50_000);
            long last = summary.stations().get(0).charges().get(0).meterStopWh();
            await().untilAsserted(() -> assertThat(registers(backend))
                    .hasSizeGreaterThan(600)
                    .isSorted()
                    .endsWith(last));
        }
    }

    @Test
    void speaksTlsWithAPasswordOrACertificate(@TempDir Path files) throws Exception {
        selfSigned(files, "server");
        selfSigned(files, "station");
        Path ca = files.resolve("server.pem");
        try (StrictBackend backend = new StrictBackend("secret", files)) {
            Plan.Builder plan = backend.plan().stations(List.of("station")).charges(0);
            assertThat(run(plan.security(new Security("secret", ca, null, null)))
                            .isClean())
                    .isTrue();
            assertThat(run(plan.security(
                                    new Security(null, ca, files.resolve("{id}.pem"), files.resolve("{id}-key.pem"))))
                            .isClean())
                    .isTrue();
        }
    }

    @Test
    void saysWhyItWasRefused() throws Exception {
        try (StrictBackend backend = new StrictBackend("", null)) {
            Summary blocked =
                    run(backend.plan().stations("S", 3).token("STOLEN").charges(1));
            assertThat(blocked.stations())
                    .hasSize(3)
                    .allMatch(station -> "the token is Blocked".equals(station.problem()));
            assertThat(blocked.charges()).isZero();

            try (Fleet fleet = Fleet.start(
                    backend.plan().security(Security.password("wrong")).build(), progress::add)) {
                awaitProgress(Progress.Kind.OFFLINE);
                assertThat(fleet.summary().get().stations().get(0).problem()).contains("401", "password");
            }
        }
    }

    private Summary run(Plan.Builder plan) throws Exception {
        try (Fleet fleet = Fleet.start(plan.build(), progress::add)) {
            return fleet.finished().get(60, TimeUnit.SECONDS);
        }
    }

    private void awaitProgress(Progress.Kind kind) {
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> progress.stream().anyMatch(step -> step.kind() == kind));
    }

    private static Instant time(JsonNode payload) {
        return Instant.parse(payload.path("timestamp").asString());
    }

    private static long value(JsonNode event, int index) {
        return event.at("/meterValue/0/sampledValue/" + index + "/value").asLong();
    }

    /** The energy register in each transaction message, in the order of arrival. */
    private static List<Long> registers(StrictBackend backend) {
        return backend.payloads("StartTransaction", "MeterValues", "StopTransaction", "TransactionEvent").stream()
                .flatMap(payload -> Stream.of("/meterStart", "/meterStop", "/meterValue/0/sampledValue/0/value")
                        .map(payload::at))
                .filter(value -> !value.isMissingNode())
                .map(JsonNode::asLong)
                .toList();
    }

    private static void selfSigned(Path folder, String name) throws Exception {
        Path store = folder.resolve(name + ".p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        name,
                        "-dname",
                        "CN=" + name,
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        "password")
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), "password".toCharArray());
        Files.writeString(
                folder.resolve(name + ".pem"),
                pem("CERTIFICATE", keys.getCertificate(name).getEncoded()));
        Files.writeString(
                folder.resolve(name + "-key.pem"),
                pem("PRIVATE KEY", keys.getKey(name, "password".toCharArray()).getEncoded()));
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                .formatted(label, Base64.getMimeEncoder().encodeToString(der), label);
    }
}
