package dev.ampwire.acceptance.ocpi;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.eventually;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.billing.Samples;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.security.Doors;
import dev.ampwire.model.Protocol;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

class CommandsTest {
    @Scenario
    void anUnlockTellsHowItWentAndOneWithoutAnAnswerTimesOut(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        Charger charger = site.charger(Protocol.OCPP_16);
        String connector =
                "location_id: '%s', evse_uid: 'E1', connector_id: '1'".formatted(Samples.location(site, charger));
        charger.start(1, emsp.push("ALWAYS"), 0, at(0));

        assertHas(emsp.command("UNLOCK_CONNECTOR", connector), "{result: 'ACCEPTED'}");
        assertHas(charger.answer("UnlockConnector", "{status: 'Unlocked'}"), "{connectorId: 1}");
        untilHas(() -> emsp.taken("/results"), "[{result: 'ACCEPTED'}]");

        emsp.command("UNLOCK_CONNECTOR", connector);
        charger.answer("UnlockConnector", "{status: 'UnlockFailed'}");
        untilHas(() -> emsp.taken("/results"), "[{}, {result: 'FAILED'}]");

        emsp.command("UNLOCK_CONNECTOR", connector);
        charger.expect("UnlockConnector");
        charger.close();
        untilHas(() -> emsp.taken("/results"), "[{}, {}, {result: 'TIMEOUT'}]");
    }

    @Scenario
    void aChangedReservationKeepsItsStartAndAdmitsOnlyItsLatestToken(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        Charger charger = site.charger(Protocol.OCPP_16);
        String location = Samples.location(site, charger);
        BiConsumer<String, String> reserve = (uid, answer) -> {
            int results = emsp.taken("/results").size();
            emsp.command(
                    "RESERVE_NOW",
                    "token: %s, location_id: '%s', reservation_id: 7, expiry_date: '%s'",
                    emsp.card(uid, "NEVER"),
                    location,
                    Instant.now().plusSeconds(3600));
            charger.answer("ReserveNow", "{status: '%s'}", answer);
            eventually().until(() -> emsp.taken("/results").size() > results);
        };
        Supplier<List<String>> admitted = () -> Stream.of("A", "B", "C")
                .filter(uid -> charger.call("Authorize", "{idTag: '%s'}", uid)
                        .at("/idTagInfo/status")
                        .asString()
                        .equals("Accepted"))
                .toList();

        reserve.accept("A", "Accepted");
        JsonNode first = site.api().get(charger.path("/reservations")).at("/items/0");
        reserve.accept("A", "Accepted");
        JsonNode extended = site.api().get(charger.path("/reservations")).at("/items/0");
        assertThat(extended.path("expiresAt")).isNotEqualTo(first.path("expiresAt"));
        assertThat(extended.path("createdAt"))
                .as("the time from which it is paid for")
                .isEqualTo(first.path("createdAt"));

        reserve.accept("B", "Accepted");
        reserve.accept("C", "Rejected");
        assertThat(admitted.get()).containsExactly("B");

        assertHas(emsp.command("CANCEL_RESERVATION", "reservation_id: '7'"), "{result: 'ACCEPTED'}");
        charger.answer("CancelReservation", "{status: 'Accepted'}");
        untilHas(() -> emsp.taken("/results"), "[{}, {}, {}, {}, {result: 'ACCEPTED'}]");
        assertThat(admitted.get()).isEmpty();
        assertThat(emsp.taken("/results").toString()).doesNotContain("CANCELED_RESERVATION");
    }

    @Scenario
    void aReservationThatTheOperatorCancelsIsReportedAfterItsFirstResult(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        Charger charger = site.charger(Protocol.OCPP_16);
        emsp.on("/results", request -> Emsp.Answer.DOWN);
        emsp.command(
                "RESERVE_NOW",
                "token: %s, location_id: '%s', reservation_id: 7, expiry_date: '%s'",
                emsp.card("A", "NEVER"),
                Samples.location(site, charger),
                Instant.now().plusSeconds(3600));
        JsonNode id = charger.answer("ReserveNow", "{status: 'Accepted'}").path("reservationId");
        eventually().until(() -> !emsp.seen("/results").isEmpty());

        var unused = charger.command("CancelReserve", "{reservationId: %s}", id);
        charger.answer("CancelReservation", "{status: 'Accepted'}");
        eventually()
                .until(() -> site.api().list(emsp.path("/pushes")).toString().contains("first result"));
        emsp.on("/results", null);

        untilHas(() -> emsp.taken("/results"), "[{result: 'ACCEPTED'}, {result: 'CANCELED_RESERVATION'}]");
        assertHas(charger.call("Authorize", "{idTag: 'A'}"), "{idTagInfo: {status: 'Invalid'}}");
    }
}
