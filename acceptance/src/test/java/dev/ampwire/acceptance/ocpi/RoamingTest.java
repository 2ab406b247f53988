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
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.rig.Rig;
import dev.ampwire.acceptance.security.Doors;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.model.Protocol;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

class RoamingTest {
    record Pair(String ocpi, Protocol ocpp) {}

    static List<Pair> pairs() {
        return List.of(new Pair("2.2.1", Protocol.OCPP_16), new Pair("2.1.1", Protocol.OCPP_201));
    }

    @Scenario(each = "pairs")
    void aProviderThatWasDownForPartOfAChargeGetsExactlyOneRecord(Site root, Pair pair) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, pair.ocpi(), "ONE");
        Emsp other = Emsp.registered(site, "2.2.1", "TWO");
        Charger charger = site.charger(pair.ocpp());
        String location = Samples.location(site, charger, Samples.tariff(site, Samples.USUAL));
        String uid = emsp.push("NEVER");
        Function<String, String> cost = amount -> emsp.isModern() ? "{excl_vat: " + amount + "}" : amount;

        assertHas(
                emsp.command(
                        "START_SESSION",
                        "token: %s, location_id: '%s', evse_uid: 'E1', authorization_reference: 'R1'",
                        emsp.card(uid, "NEVER"),
                        location),
                "{result: 'ACCEPTED'}");
        assertThat(charger.answer(
                                pair.ocpp().is16() ? "RemoteStartTransaction" : "RequestStartTransaction",
                                "{status: 'Accepted'}")
                        .toString())
                .contains(uid);
        untilHas(() -> emsp.taken("/results"), "[{result: 'ACCEPTED'}]");
        Charge charge = charger.start(1, uid, 1000, at(0));
        assertThat(charge.status()).isEqualTo("Accepted");
        charge.meter(5000, at(12));
        String id = untilHas(
                        () -> emsp.latest("/sessions/NL/AMP/"),
                        "{status: 'ACTIVE', kwh: 4, total_cost: %s}",
                        cost.apply("1.5"))
                .path("id")
                .asString();
        assertThat(charge.meter(9000, at(24)).has("totalCost")).isFalse();
        untilHas(() -> emsp.latest("/sessions"), "{kwh: 8}");
        assertHas(other.command("STOP_SESSION", "session_id: '%s'", id), "{result: 'UNKNOWN_SESSION'}");
        assertHas(
                other.command("UNLOCK_CONNECTOR", "location_id: '%s', evse_uid: 'E1', connector_id: '1'", location),
                "{result: 'REJECTED'}");

        emsp.on("/", request -> Emsp.Answer.DOWN);
        charge.meter(13_000, at(36));
        assertHas(emsp.command("STOP_SESSION", "session_id: '%s'", id), "{result: 'ACCEPTED'}");
        charger.answer(pair.ocpp().is16() ? "RemoteStopTransaction" : "RequestStopTransaction", "{status: 'Accepted'}");
        charge.stop(21_000, at(60));
        eventually().until(() -> !emsp.seen("/cdrs").isEmpty());
        emsp.on("/", request -> Emsp.Answer.failure(3000));
        eventually()
                .untilAsserted(
                        () -> assertThat(site.api().list(emsp.path("/pushes")).toString())
                                .containsPattern("\"cdrs\"[^}]*HTTP 200 with OCPI status 3000")
                                .doesNotContain(Emsp.OWN_TOKEN));
        emsp.on("/", null);

        untilHas(() -> emsp.latest("/sessions"), "{status: 'COMPLETED', kwh: 20}");
        untilHas(() -> emsp.taken("/results"), "[{}, {result: 'ACCEPTED'}]");
        eventually()
                .until(() -> !emsp.taken("/cdrs").isEmpty()
                        && site.api().list(emsp.path("/pushes")).isEmpty());
        assertHas(
                emsp.taken("/cdrs"),
                emsp.isModern()
                        ? "[{session_id: '%s', total_energy: 20, total_time: 1, total_cost: {excl_vat: 5.5, incl_vat: 6.6}, total_fixed_cost: {excl_vat: 0.5}, auth_method: 'COMMAND', authorization_reference: 'R1', cdr_token: {uid: '%s', party_id: 'ONE', contract_id: 'DE-C1'}, cdr_location: {id: '%s', evse_id: 'NL*AMP*E1', connector_id: '1'}}]"
                        : "[{total_energy: 20, total_cost: 5.5, auth_id: 'DE-C1', stop_date_time: '2025-03-10T11:00:00Z', location: {id: '%3$s', type: 'OTHER', evses: [{connectors: [{voltage: 230}]}]}}]",
                id,
                uid,
                location);
        assertThat(emsp.data("GET", "cdrs", null)).isEqualTo(emsp.taken("/cdrs"));
        assertThat(emsp.taken("/sessions")
                        .valueStream()
                        .map(session -> session.path("kwh").decimalValue())
                        .toList())
                .isSorted();
        assertThat(emsp.seen("/cdrs").get(0).header("OCPI-to-party-id")).isEqualTo(emsp.isModern() ? "ONE" : null);
        assertHas(emsp.data("GET", "sessions?date_from=2025-01-01T00:00:00", null), "[{id: '%s'}]", id);
        assertThat(emsp.seen("/tokens/")).isEmpty();
        assertThat(List.of(
                        other.data("GET", "sessions", null),
                        other.data("GET", "cdrs", null),
                        other.taken("/sessions"),
                        other.taken("/cdrs")))
                .allMatch(JsonNode::isEmpty);

        site.api().post("/sessions/" + id + "/waive", "{}");
        JsonNode credit = untilHas(() -> emsp.taken("/cdrs"), "[{}, {total_cost: %s}]", cost.apply("-5.5"))
                .get(1);
        assertThat(credit.path("id").asString()).hasSizeLessThanOrEqualTo(36);
        untilHas(() -> emsp.latest("/sessions"), "{status: 'INVALID'}");
        site.api().post("/sessions/" + id + "/bill", "{}");
        untilHas(() -> emsp.latest("/sessions"), "{status: 'COMPLETED'}");
    }

    @Scenario
    void aCreditFollowsItsOriginalEvenWhereThereIsNoLocation(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        Charger charger = site.charger(Protocol.OCPP_16);
        emsp.on(
                "/cdrs",
                request -> request.json().path("total_energy").asInt() == 10
                                && !request.json().has("credit")
                        ? Emsp.Answer.DOWN
                        : Emsp.Answer.of("null"));
        Charge charge = charger.start(1, emsp.push("ALWAYS"), 0, at(0));
        charge.stop(10_000, at(60));
        charger.awaitEvent("billing.held", "{reasons: ['no-tariff']}");
        String bill = "/sessions/" + charge.session().path("id").asString() + "/bill";
        String first = site.api()
                .post(bill, "{tariffId: '%s'}", Samples.tariff(site, Samples.USUAL))
                .path("cdrId")
                .asString();
        site.api().post(bill, "{energyWh: 6000}");
        eventually()
                .until(() -> site.api()
                        .list(emsp.path("/pushes"))
                        .toString()
                        .contains("It waits for the record " + first + "-C"));
        emsp.on("/cdrs", null);
        site.api().post(emsp.path("/retry"), "{}");
        untilHas(
                () -> emsp.taken("/cdrs"),
                "[{id: '%s', auth_method: 'WHITELIST', cdr_location: {address: '#NA'}}, {credit: true, credit_reference_id: '%1$s', total_energy: 10, total_cost: {excl_vat: -3}}, {total_cost: {excl_vat: 2}}]",
                first);
    }

    @Scenario
    void aRetryWhileThePartnerAcceptsARecordDoesNotSendItAgain(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        Charger charger = site.charger(Protocol.OCPP_16);
        site.api().put(charger.path(""), "{tariffId: '%s'}", Samples.tariff(site, Samples.USUAL));
        emsp.on("/cdrs", request -> Emsp.Answer.DOWN);
        charger.start(1, emsp.push("ALWAYS"), 0, at(0)).stop(10_000, at(60));
        eventually().until(() -> !emsp.seen("/cdrs").isEmpty());

        emsp.on("/cdrs", request -> {
            site.api().post(emsp.path("/retry"), "{}");
            return Emsp.Answer.of("null");
        });

        eventually()
                .until(() -> site.api().list(emsp.path("/pushes?status=delivered")).stream()
                        .anyMatch(push -> push.path("module").asString().equals("cdrs")));
        assertHas(emsp.taken("/cdrs"), "[{total_energy: 10}]");
    }

    @Scenario
    void eachKindOfWhitelistingIsObeyed(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        Charger charger = site.charger(Protocol.OCPP_16);
        String location = Samples.location(site, charger);
        Function<String, String> verdict = uid -> charger.call("Authorize", "{idTag: '%s'}", uid)
                .at("/idTagInfo/status")
                .asString();

        String listed = emsp.push("ALLOWED");
        assertThat(verdict.apply(listed.toLowerCase(Locale.ROOT))).isEqualTo("Accepted");
        emsp.data("PATCH", "tokens/DE/ONE/" + listed, "{valid: false, last_updated: '2025-02-01T00:00:00'}");
        assertThat(List.of(verdict.apply(listed), verdict.apply("NOBODYS"))).containsExactly("Blocked", "Invalid");
        assertThat(emsp.seen("/tokens/")).isEmpty();

        String asked = emsp.push("NEVER");
        emsp.on("/tokens/", request -> Emsp.Answer.of("{allowed: 'ALLOWED', authorization_reference: 'R7'}"));
        assertThat(verdict.apply(asked)).isEqualTo("Accepted");
        charger.start(1, asked, 0, at(0));
        untilHas(() -> emsp.latest("/sessions"), "{auth_method: 'AUTH_REQUEST', authorization_reference: 'R7'}");
        // The start does not ask again. The rig may deliver the Authorize twice, as IoT Core may.
        assertThat(emsp.taken("/tokens/" + asked + "/authorize").values())
                .hasSizeBetween(1, site.deployment() instanceof Rig ? 2 : 1)
                .allSatisfy(question -> assertHas(question, "{location_id: '%s', evse_uids: ['E1']}", location));
        site.api().call("PATCH", emsp.path(""), "{askUnknownTokens: true}").ok();
        assertThat(verdict.apply("NOBODYS")).isEqualTo("Accepted");
        emsp.on("/tokens/", request -> Emsp.Answer.of("{allowed: 'EXPIRED'}"));
        assertThat(verdict.apply(asked)).isEqualTo("Expired");
        emsp.on("/tokens/", request -> Emsp.Answer.failure(3000));
        assertThat(verdict.apply(asked)).isEqualTo("Invalid");

        CompletableFuture<Emsp.Answer> never = new CompletableFuture<>();
        emsp.on("/tokens/", request -> Waits.result(never));
        assertThat(verdict.apply(emsp.push("ALLOWED_OFFLINE"))).isEqualTo("Accepted");
        never.complete(Emsp.Answer.DOWN);

        String always = emsp.push("ALWAYS");
        site.api().put(charger.path(""), "{test: true}");
        assertThat(verdict.apply(always)).isEqualTo("Invalid");
    }

    @Scenario
    void aSecondStartThatFailsLeavesTheFirstAndALongTokenGetsAStandIn(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        Charger charger = site.charger(Protocol.OCPP_16);
        String uid = UUID.randomUUID().toString();
        String start =
                "token: %s, location_id: '%s'".formatted(emsp.card(uid, "NEVER"), Samples.location(site, charger));
        emsp.command("START_SESSION", start);
        String idTag = charger.answer("RemoteStartTransaction", "{status: 'Accepted'}")
                .path("idTag")
                .asString();
        untilHas(() -> emsp.taken("/results"), "[{}]");
        emsp.command("START_SESSION", start);
        charger.answer("RemoteStartTransaction", "{status: 'Rejected'}");
        untilHas(() -> emsp.taken("/results"), "[{}, {result: 'REJECTED'}]");

        Charge charge = charger.start(1, idTag, 0, at(0));
        untilHas(() -> emsp.latest("/sessions"), "{cdr_token: {uid: '%s'}}", uid);
        charge.stop(1000, at(10));
        assertThat(charger.start(1, idTag, 1000, at(20)).status()).isEqualTo("Invalid");
        charger.close();
        untilHas(() -> site.api().get(charger.path("")), "{online: false}");
        assertHas(
                emsp.command("START_SESSION", start),
                "{result: 'REJECTED', message: [{text: 'The station is offline'}]}");
        assertHas(
                emsp.call(
                                "POST",
                                "commands/START_SESSION",
                                "{response_url: '%s', token: %s, location_id: 'NOWHERE'}",
                                emsp.url("/results"),
                                emsp.card(uid, "NEVER"))
                        .ok(),
                "{status_code: 2003}");
    }

    @Scenario
    void aReservationIsPaidForWhetherItIsUsedOrLapses(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        Charger charger = site.charger(Protocol.OCPP_201);
        String location = Samples.location(
                site,
                charger,
                Samples.tariff(
                        site,
                        "{currency: 'EUR', elements: [{restrictions: {reservation: 'RESERVATION_EXPIRES'}, price_components: [{type: 'FLAT', price: 4, step_size: 1}]}, {restrictions: {reservation: 'RESERVATION'}, price_components: [{type: 'FLAT', price: 1, step_size: 1}]}]}"));
        Function<String, Integer> reserve = name -> {
            emsp.command(
                    "RESERVE_NOW",
                    "token: %s, location_id: '%s', reservation_id: '%s', expiry_date: '%s'",
                    emsp.card(name, "NEVER"),
                    location,
                    name,
                    Instant.now().plusSeconds(3600));
            int id = charger.answer("ReserveNow", "{status: 'Accepted'}")
                    .path("id")
                    .asInt();
            charger.awaitEvent("reservation.accepted", "{id: %s}", id);
            return id;
        };
        int cancelled = reserve.apply("A");
        assertHas(
                Emsp.registered(site, "2.2.1", "TWO").command("CANCEL_RESERVATION", "reservation_id: 'A'"),
                "{result: 'REJECTED'}");
        emsp.command("CANCEL_RESERVATION", "reservation_id: 'A'");
        assertHas(charger.answer("CancelReservation", "{status: 'Accepted'}"), "{reservationId: %s}", cancelled);

        int lapsed = reserve.apply("B");
        charger.call("ReservationStatusUpdate", "{reservationId: %s, reservationUpdateStatus: 'Expired'}", lapsed);
        untilHas(
                () -> emsp.taken("/cdrs"),
                "[{cdr_token: {uid: 'B'}, total_energy: 0, total_reservation_cost: {excl_vat: 4}}]");

        // The station was offline, and the driver came after all.
        String event =
                "{eventType: '%s', timestamp: '%s', triggerReason: 'Authorized', seqNo: %s, reservationId: %s, transactionInfo: {transactionId: 'T'}, evse: {id: 1}, idToken: {idToken: 'B', type: 'Central'}, meterValue: [{timestamp: '%2$s', sampledValue: [{value: %3$s}]}]}";
        charger.call("TransactionEvent", event, "Started", Instant.now(), 0, lapsed);
        untilHas(() -> emsp.taken("/cdrs"), "[{}, {credit: true, total_cost: {excl_vat: -4}}]");
        charger.call("TransactionEvent", event, "Ended", Instant.now(), 1, lapsed);
        untilHas(
                () -> emsp.taken("/cdrs"), "[{}, {}, {auth_method: 'COMMAND', total_reservation_cost: {excl_vat: 1}}]");
    }
}
