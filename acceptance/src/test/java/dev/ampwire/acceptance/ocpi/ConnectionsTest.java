package dev.ampwire.acceptance.ocpi;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.eventually;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.billing.Samples;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.security.Doors;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Protocol;
import java.sql.ResultSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class ConnectionsTest {
    @Scenario
    void aNewPartnerIsSentWhatExistsAndIsItsToSee(Site root) {
        Site site = Doors.tenant(root);
        Charger charger = site.charger(Protocol.OCPP_16);
        IntStream.range(0, 51).forEach(number -> site.api().put("/tariffs/T" + number, Samples.USUAL));
        ObjectNode bare = Samples.locationBody(charger).without("evses");
        site.api().put("/locations/GONE", bare.toString());
        site.api().delete("/locations/GONE");
        site.api().put("/locations/HOME", bare.put("publish", false).toString());
        String location = Samples.location(site, charger, "T1");
        eventually().until(() -> site.api().list("/locations").size() == 2);

        Emsp emsp = Emsp.registered(site, "2.1.1", "ONE");

        eventually()
                .until(() -> Set.copyOf(Literals.texts(emsp.taken("/tariffs"), "/id"))
                                        .size()
                                == 51
                        && !emsp.taken("/locations").isEmpty()
                        && site.api().list(emsp.path("/pushes")).isEmpty());
        assertThat(Literals.texts(emsp.taken("/locations"), "/id")).containsOnly(location);
    }

    @Scenario
    void aChargeThatEndsBetweenTwoRegistrationsIsPushedAfterTheSecond(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        Charger charger = site.charger(Protocol.OCPP_16);
        Samples.location(site, charger, Samples.tariff(site, Samples.USUAL));
        Charge charge = charger.start(1, emsp.push("ALWAYS"), 0, at(0));

        emsp.data("DELETE", "credentials", null);
        charge.stop(10_000, at(60));
        eventually()
                .until(() -> site.api().list(emsp.path("/pushes")).toString().contains("\"cdrs\""));
        site.api().call("POST", emsp.path("/connect"), "{}").refused(422, "versionsUrl");
        site.api().call("POST", emsp.path("/token-sync"), "{}").refused(409, "not connected");
        assertThat(emsp.seen("/cdrs")).isEmpty();

        emsp.use(site.api().post(emsp.path("/rotate-token"), "{}").path("token").asString())
                .data("POST", "credentials", emsp.credentials());
        untilHas(() -> emsp.taken("/cdrs"), "[{total_energy: 10}]");
        untilHas(() -> emsp.latest("/sessions"), "{status: 'COMPLETED'}");
    }

    @Scenario
    void aTariffThatIsDeletedBetweenTwoRegistrationsIsDeletedAfterTheSecond(Site root) {
        Site site = Doors.tenant(root);
        Emsp emsp = Emsp.registered(site, "2.2.1", "ONE");
        String tariff = Samples.tariff(site, Samples.USUAL);
        eventually()
                .until(() -> !emsp.taken("/tariffs").isEmpty()
                        && site.api().list(emsp.path("/pushes")).isEmpty());

        emsp.data("DELETE", "credentials", null);
        site.api().delete("/tariffs/" + tariff);
        eventually().until(() -> !site.api().list(emsp.path("/pushes")).isEmpty());
        emsp.use(site.api().post(emsp.path("/rotate-token"), "{}").path("token").asString())
                .data("POST", "credentials", emsp.credentials());

        eventually()
                .untilAsserted(() -> assertThat(emsp.seen("/tariffs/NL/AMP/" + tariff))
                        .last()
                        .extracting(Emsp.Seen::method)
                        .isEqualTo("DELETE"));
    }

    @Test
    void aRemovedPartnersTokensAreErasedAndAnothersStay() throws Exception {
        try (ServeProcess serve = new ServeProcess();
                Site site = new Site(serve);
                java.sql.Connection database = java.sql.DriverManager.getConnection(
                        "jdbc:sqlite:" + serve.data().resolve("ampwire.db"))) {
            Emsp leaving = Emsp.registered(site, "2.2.1", "ONE");
            leaving.push("ALWAYS");
            String kept = Emsp.registered(site, "2.2.1", "TWO").push("ALWAYS");

            site.api().delete(leaving.path(""));

            eventually().untilAsserted(() -> {
                try (ResultSet tokens = database.createStatement()
                        .executeQuery("SELECT count(*), min(part) FROM items WHERE kind = 'guest-token'")) {
                    assertThat(tokens.getInt(1)).isEqualTo(1);
                    assertThat(tokens.getString(2)).endsWith(kept);
                }
            });
        }
    }
}
