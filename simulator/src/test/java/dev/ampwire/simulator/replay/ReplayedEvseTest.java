package dev.ampwire.simulator.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.schema.OcppSchema;
import dev.ampwire.simulator.plan.MeterKey;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.plan.RecordedSession;
import dev.ampwire.simulator.plan.Replay;
import dev.ampwire.simulator.report.Summary;
import java.math.BigDecimal;
import java.net.URI;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class ReplayedEvseTest {
    private static final Instant TEN = Instant.parse("2024-05-01T10:00:00Z");
    private static final RecordedSession PARKS = session(0, 180, 6_600);
    private static final RecordedSession HURRIES = session(180, 200, 2_500);

    private final List<JsonNode> sent = new ArrayList<>();

    private static RecordedSession session(int from, int to, long wh) {
        return new RecordedSession("A|1", 2, TEN.plusSeconds(60L * from), TEN.plusSeconds(60L * to), wh, 6_600);
    }

    private ReplayedEvse evse(Protocol protocol, Duration interval, MeterKey key) {
        Replay replay = new Replay(List.of(HURRIES, PARKS), interval);
        Plan plan = Plan.against(URI.create("ws://127.0.0.1/"))
                .protocol(protocol)
                .replay(replay)
                .sign(key)
                .build();
        return new ReplayedEvse(
                plan,
                replay.sessions(),
                call -> {
                    JsonNode payload = Json.parse(Json.bytes(call.payload().get()));
                    assertThat(OcppSchema.request(protocol, call.action()).check(payload))
                            .isEmpty();
                    sent.add(payload);
                },
                step -> {});
    }

    private static List<Summary.Metered> finish(ReplayedEvse evse) {
        while (!evse.isDone()) {
            evse.step();
        }
        return evse.metered();
    }

    private List<String> all(String field) {
        return sent.stream()
                .flatMap(payload -> payload.findValuesAsString(field).stream())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void theRegisterRunsOnAndTimeNeverGoesBack(Protocol protocol) {
        List<Summary.Metered> charges = finish(evse(protocol, Duration.ofMinutes(15), null));

        assertThat(charges).extracting(Summary.Metered::energyWh).containsExactly(6_600L, 2_500L);
        assertThat(charges.get(1).meterStartWh()).isEqualTo(charges.get(0).meterStopWh());
        assertThat(all("timestamp").stream().map(Instant::parse).toList())
                .isSorted()
                .startsWith(TEN)
                .contains(TEN.plusSeconds(900))
                .endsWith(HURRIES.endedAt());
    }

    @Test
    void withoutSamplesOcpp16HasOnlyStatusesBetweenTheEnds() {
        finish(evse(Protocol.OCPP_16, null, null));

        assertThat(all("measurand")).isEmpty();
        assertThat(String.join(" ", all("status")))
                .isEqualTo("Preparing Charging SuspendedEV Finishing Available Preparing Charging Finishing Available");
    }

    @Test
    void withoutSamplesOcpp2HasOnlyTheRegisterAtTheEnds() {
        finish(evse(Protocol.OCPP_21, null, null));

        assertThat(all("measurand")).hasSize(4).containsOnly("Energy.Active.Import.Register");
        assertThat(all("chargingState")).containsExactly("Charging", "SuspendedEV", "Idle", "Charging", "Idle");
    }

    @Test
    void windingDownEndsTheSessionInProgressTruthfully() {
        ReplayedEvse evse = evse(Protocol.OCPP_16, Duration.ofMinutes(1), null);
        evse.step();
        evse.windDown();

        assertThat(finish(evse)).singleElement().satisfies(charge -> {
            assertThat(charge.energyWh()).isEqualTo(6_600);
            assertThat(charge.endedAt()).isEqualTo(PARKS.endedAt());
        });
    }

    @Test
    void oneEvseCannotHaveTwoSessionsAtOnce() {
        assertThatThrownBy(() -> new Replay(List.of(PARKS, session(179, 190, 1)), null))
                .hasMessageContaining("overlap");
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void signsTheRegisterAtBothEnds(Protocol protocol) throws Exception {
        MeterKey key = MeterKey.generate();
        List<Summary.Metered> charges = finish(evse(protocol, null, key));
        List<String> records = protocol.is16()
                ? all("value").stream()
                        .filter(value -> value.startsWith("OCMF"))
                        .toList()
                : all("signedMeterData").stream()
                        .map(data -> new String(Base64.getDecoder().decode(data), UTF_8))
                        .toList();

        assertThat(records).hasSize(4);
        for (int i = 0; i < records.size(); i++) {
            String[] sections = records.get(i).split("\\|", -1);
            assertThat(sections).hasSize(3);
            Signature verifier = Signature.getInstance("SHA256withECDSA");
            verifier.initVerify(KeyFactory.getInstance("EC")
                    .generatePublic(new X509EncodedKeySpec(HexFormat.of().parseHex(key.publicKeyHex()))));
            verifier.update(sections[1].getBytes(UTF_8));
            assertThat(verifier.verify(HexFormat.of()
                            .parseHex(Json.parse(sections[2]).path("SD").asString())))
                    .isTrue();

            JsonNode payload = Json.parse(sections[1]);
            Summary.Metered charge = charges.get(i / 2);
            assertThat(payload.path("MS").asString()).isEqualTo("A|1-2");
            assertThat(payload.path("PG").asString()).isEqualTo("T" + (i + 1));
            assertThat(payload.at("/RD/0/TX").asString()).isEqualTo(i % 2 == 0 ? "B" : "E");
            assertThat(payload.at("/RD/0/RV").decimalValue())
                    .isEqualTo(BigDecimal.valueOf(i % 2 == 0 ? charge.meterStartWh() : charge.meterStopWh(), 3));
        }
        assertThat(records.get(0)).contains("\"TM\":\"2024-05-01T10:00:00,000+0000 S\"");
    }
}
