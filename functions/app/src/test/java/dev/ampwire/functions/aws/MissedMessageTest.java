package dev.ampwire.functions.aws;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.model.topics.Stamp;
import dev.ampwire.model.topics.Topics;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class MissedMessageTest {
    private static final Instant SENT = Instant.parse("2026-01-05T11:00:00Z");
    private static final byte[] EMPTY = "{}".getBytes(UTF_8);

    @Test
    void aFailureKeepsItsEventAndItsAge() {
        String record =
                "{requestContext: {functionArn: 'arn:aws:lambda:r:1:function:ampwire-a1-CommandRequest:live'}, requestPayload: %s}";

        MissedMessage missed = MissedMessage.ofFailure(Literals.json(record, "{topic: 't', timestamp: 7}"));

        assertThat(missed.function()).isEqualTo("CommandRequest");
        assertHas(missed.event(), "{topic: 't', timestamp: 7}");
        assertHas(MissedMessage.ofFailure(Literals.json(record, "{topic: 't'}")).event(), "{timestamp: 0}");
    }

    @Test
    void aNoticeGetsTheStampInItsTopic() {
        String connection = Stamp.newConnection(SENT.minusSeconds(900), null, 1);

        MissedMessage missed = ruleError("up/presence/disconnected/" + connection + "-41", EMPTY, link(-5))
                .orElseThrow();

        assertThat(missed.function()).isEqualTo("Presence");
        assertHas(
                missed.event(),
                "{timestamp: %s, properties: {connection: ['%s'], sequence: ['41'], protocol: ['ocpp2.1']}}",
                SENT.toEpochMilli(),
                connection);
    }

    @Test
    void anAnswerIsNeverCreditedToALaterConnection() {
        Function<Station.Link, String> credited = link -> ruleError("up/response/Reset/1", EMPTY, link)
                .orElseThrow()
                .event()
                .at("/properties/connection/0")
                .asString();

        assertThat(credited.apply(link(-5))).isEqualTo(link(-5).connection());
        assertThat(credited.apply(link(5))).isLessThan(link(-5).connection());
    }

    @ParameterizedTest
    @ValueSource(strings = {"up/request/StartTransaction/1", "up/presence/connected/1", "up/presence/lease/1"})
    void whatTheBridgeRepeatsIsLeftOut(String topic) {
        assertThat(ruleError(topic, EMPTY, link(-5))).isEmpty();
    }

    @Test
    void aZippedPayloadIsOpenedAndAPartOfOneIsRefused() {
        byte[] zipped = Packing.gzip("{\"a\":1}".getBytes(UTF_8));

        assertThat(Base64.getDecoder()
                        .decode(ruleError("up/response/Reset/1", zipped, link(-5))
                                .orElseThrow()
                                .event()
                                .path("payload")
                                .asString()))
                .asString(UTF_8)
                .isEqualTo("{\"a\":1}");
        for (byte[] part : List.of(Arrays.copyOf(zipped, 12), Arrays.copyOfRange(zipped, 12, zipped.length))) {
            assertThatThrownBy(() -> ruleError("up/response/Reset/1", part, link(-5)))
                    .hasMessageContaining("in parts");
        }
    }

    private static Optional<MissedMessage> ruleError(String topic, byte[] payload, Station.Link link) {
        JsonNode record = Json.object()
                .put("ruleName", "ampwire_prod_Presence2")
                .put("topic", "ocpp/CP1/" + topic)
                .put("base64OriginalPayload", Base64.getEncoder().encodeToString(payload));
        return MissedMessage.ofRuleError(record, SENT, Topics.DEFAULT, station -> Optional.of(link));
    }

    private static Station.Link link(int secondsAfterTheError) {
        Instant since = SENT.plusSeconds(secondsAfterTheError);
        return new Station.Link(Stamp.newConnection(since, null, 2), 0, Protocol.OCPP_21, true, since, "b", null, null);
    }
}
