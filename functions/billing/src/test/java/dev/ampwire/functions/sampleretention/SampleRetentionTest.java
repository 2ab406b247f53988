package dev.ampwire.functions.sampleretention;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Eventually.eventually;
import static dev.ampwire.functions.testing.Eventually.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.charging.testing.SampleOffers;
import dev.ampwire.functions.charging.testing.SignedRecord;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Which samples go and when, for sessions that end while the setting is on. */
class SampleRetentionTest {
    private static final int DAYS = 10;

    private final RetentionSite retention = new RetentionSite(DAYS);

    @RegisterExtension
    final EmbeddedSite site = retention.site;

    @Test
    void aBilledSessionLosesItsSamplesAndNothingElse() {
        sweepAfter(0);
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        String session = path(billed(station));
        List<JsonNode> shown = Stream.of(session, session + "/bill", "/cdrs")
                .map(site.api()::get)
                .toList();

        sweepAfter(DAYS - 1);
        assertKept(session);
        sweepAfter(2);
        assertDropped(session);
        assertThat(Stream.of(session, session + "/bill", "/cdrs").map(site.api()::get))
                .isEqualTo(shown);
        assertThat(queued()).isEmpty();

        site.api().post(session + "/bill", "{energyWh: 6000}");
        station.awaitEvent("cdr.created", "{energyWh: 6000}");
    }

    @Test
    void signedSamplesOf16Stay() throws Exception {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        String record = HexFormat.of()
                .formatHex(SignedRecord.on("secp256r1", "G").text().getBytes(UTF_8));
        Charge charge = Charge.start(station, 1, site.token(), 1500, at(0));
        charge.meter(5000, at(30));
        station.call(
                "StopTransaction",
                "{transactionId: %s, meterStop: 9040, timestamp: '%s', transactionData: [{timestamp: '%2$s', sampledValue:"
                        + " [{value: '9040'}, {value: '%3$s'}, {format: 'SignedData', value: 'AP;0;3'}]}]}",
                charge.transactionId(),
                at(60),
                record);
        station.awaitEvent("cdr.created", "{}");
        String file =
                site.api().call("GET", path(charge) + "/signed-readings", null).text();

        sweepAfter(DAYS + 1);
        assertThat(values(path(charge))).containsExactly(record, "AP;0;3");
        assertThat(site.api()
                        .call("GET", path(charge) + "/signed-readings", null)
                        .text())
                .contains("OCMF|")
                .isEqualTo(file);
    }

    @Test
    void signedSamplesOf2Stay() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_201);
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        station.call(
                "TransactionEvent",
                "{eventType: 'Ended', timestamp: '%s', triggerReason: 'StopAuthorized', seqNo: 1, transactionInfo:"
                        + " {transactionId: '%s'}, meterValue: [{timestamp: '%1$s', sampledValue: [{value: 230, measurand:"
                        + " 'Voltage'}, {value: 8000, context: 'Transaction.End', signedMeterValue: {signedMeterData: 'AAAA',"
                        + " signingMethod: '', encodingMethod: 'EDL', publicKey: ''}}]}]}",
                at(60),
                charge.transactionId());
        station.awaitEvent("cdr.created", "{}");

        sweepAfter(DAYS + 1);
        assertHas(
                site.api().get(path(charge) + "/samples"),
                "{items: [{value: '8000', signedMeterValue: {signedMeterData: 'AAAA'}}]}");
    }

    @Test
    void openAndUnmatchedSessionsKeepAll() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        Charge open = Charge.start(station, 1, site.token(), 1000, at(0));
        open.meter(4500, at(30));
        String unmatched = unmatchedStop(SampleOffers.priced(site, Protocol.OCPP_16));

        sweepAfter(0);
        sweepAfter(DAYS + 1);
        assertKept(path(open));
        assertKept("/sessions/" + unmatched);
    }

    @Test
    void theRetentionOfAHeldSessionBeginsWhenItIsApprovedOrWaived() {
        sweepAfter(0);
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        String approved = path(doubted(station));
        String waived = path(doubted(SampleOffers.priced(site, Protocol.OCPP_16)));
        untilHas(() -> site.api().get("/held-sessions"), "{items: [{}, {}]}");
        awaitQueued(2);
        sweepAfter(DAYS + 1);
        sweepAfter(5);

        site.api().post(approved + "/bill", "{acceptProposal: true}");
        site.api().post(waived + "/waive", "{}");
        station.awaitEvent("cdr.created", "{}");
        sweepAfter(DAYS - 1);
        assertKept(approved);
        assertKept(waived);
        sweepAfter(2);
        assertDropped(approved);
        assertDropped(waived);
    }

    @Test
    void aBillThatIsHeldAgainKeepsAll() {
        ScriptedStation station = SampleOffers.priced(site, Protocol.OCPP_16);
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        charge.meter(4500, at(30));
        charge.stop(46_000, at(480));
        station.awaitEvent("cdr.created", "{}");
        Charge.start(station, 1, site.token(), 8000, at(600));
        station.awaitEvent("billing.held", "{}");

        sweepAfter(DAYS + 1);
        assertKept(path(charge));
    }

    @Test
    void aSessionWithoutATariffCountsAsBilledUnlessItIsInDoubt() {
        sweepAfter(0);
        String plain = path(charged(site.station(Protocol.OCPP_16)));
        String doubted = path(doubted(site.station(Protocol.OCPP_16)));
        awaitQueued(2);

        sweepAfter(DAYS + 1);
        assertDropped(plain);
        assertKept(doubted);
        site.api().post(doubted + "/close", "{acceptProposal: true}");
        sweepAfter(DAYS + 1);
        assertDropped(doubted);
    }

    @Test
    void anAttachedStopGoesWithItsSession() {
        sweepAfter(0);
        ScriptedStation station = site.station(Protocol.OCPP_16);
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        Charge.start(station, 2, site.token(), 1200, at(5));
        String stop = unmatchedStop(station);
        site.api().post(path(charge) + "/attach", "{unmatchedId: '%s'}", stop);
        awaitQueued(2);

        sweepAfter(DAYS + 1);
        assertDropped(path(charge));
        assertDropped("/sessions/" + stop);
    }

    @Test
    void aReadingThatComesAfterTheDropGoesInItsTurn() {
        Charge charge = billed(SampleOffers.priced(site, Protocol.OCPP_16));
        sweepAfter(DAYS + 1);
        charge.meter(6250, at(45));
        awaitQueued(1);

        sweepAfter(1);
        assertThat(values(path(charge))).containsExactly("6250");
        sweepAfter(DAYS);
        assertDropped(path(charge));
    }

    @Test
    void aChangedSettingAppliesToWhatIsQueued() {
        sweepAfter(0);
        String session = path(billed(SampleOffers.priced(site, Protocol.OCPP_16)));
        site.pass(Duration.ofDays(DAYS + 1));

        retention.sweep(DAYS + 2);
        retention.sweep(null);
        assertKept(session);
        retention.sweep(1);
        assertDropped(session);
    }

    private Charge charged(ScriptedStation station) {
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        charge.meter(4500, at(30));
        charge.stop(8000, at(60));
        return charge;
    }

    private Charge billed(ScriptedStation station) {
        Charge charge = charged(station);
        station.awaitEvent("cdr.created", "{}");
        awaitQueued(1);
        return charge;
    }

    private Charge doubted(ScriptedStation station) {
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        charge.meter(4500, at(30));
        charge.stop(663_560, at(60));
        return charge;
    }

    private static String unmatchedStop(ScriptedStation station) {
        station.call(
                "StopTransaction",
                "{transactionId: 0, meterStop: 8000, timestamp: '%s', transactionData: [{timestamp: '%s', sampledValue:"
                        + " [{value: '4500'}]}]}",
                at(60),
                at(30));
        return station.sessions().stream()
                .filter(session -> session.path("state").asString().equals("unmatched"))
                .findFirst()
                .orElseThrow()
                .path("id")
                .asString();
    }

    private void sweepAfter(int days) {
        site.pass(Duration.ofDays(days));
        retention.sweep(DAYS);
    }

    private void awaitQueued(int sessions) {
        eventually().untilAsserted(() -> assertThat(queued()).hasSize(sessions));
    }

    private List<RetentionQueue.Entry> queued() {
        return new RetentionQueue(
                        retention.backend().records(), retention.backend().clock())
                .before(site.now().plusSeconds(1))
                .first(100);
    }

    private void assertKept(String session) {
        assertHas(site.api().get(session + "/samples"), "{items: [{value: '4500'}], droppedAt: null}");
    }

    private void assertDropped(String session) {
        assertThat(values(session)).isEmpty();
        assertThat(site.api().get(session + "/samples").hasNonNull("droppedAt")).isTrue();
    }

    private List<String> values(String session) {
        return texts(site.api().list(session + "/samples"), "/value");
    }

    private static String path(Charge charge) {
        return "/sessions/" + charge.session().path("id").asString();
    }
}
