package dev.ampwire.functions.sessions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Literals.assertHas;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** What an operator can do about a session that its station did not end properly. */
class SessionReviewsTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @Test
    void anOperatorClosesAStuckSessionAndTheRealStopCorrectsIt() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        charge.meter(4000, at(30));

        JsonNode closed = site.api()
                .post("/sessions/" + charge.session().path("id").asString() + "/close", "{note: 'Cable cut'}");
        assertHas(
                closed,
                "{state: 'completed', energyWh: 3000, flags: ['estimated', 'missing-stop', 'reviewed'], review: {by:"
                        + " 'admin', note: 'Cable cut'}}");
        charge.stop(8500, at(60));

        station.awaitEvent("session.corrected", "{energyWh: 7500, flags: ['reviewed']}");
        assertHas(Json.tree(station.events("session.completed")), "[{payload: {energyWh: 3000}}]");
    }

    @Test
    void anUnmatchedStopIsAttachedOnceAndItsRepeatClosesNoOtherSession() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        Charge first = Charge.start(station, 1, site.token(), 1000, at(0));
        Charge second = Charge.start(station, 2, site.token(), 1200, at(5));
        String stop = "{transactionId: 0, meterStop: 8500, timestamp: '" + at(60) + "'}";
        station.call("StopTransaction", stop);
        JsonNode loose = station.sessions().get(0).path("id");

        assertHas(
                site.api()
                        .post(
                                "/sessions/" + first.session().path("id").asString() + "/attach",
                                "{unmatchedId: %s}",
                                loose),
                "{energyWh: 7500, review: {action: 'adopted'}}");
        site.api()
                .call(
                        "POST",
                        "/sessions/" + second.session().path("id").asString() + "/attach",
                        "{unmatchedId: %s}",
                        loose)
                .refused(409, "attached");
        station.call("StopTransaction", stop);

        assertHas(
                Json.tree(station.sessions()),
                "[{state: 'attached', energyWh: null}, {state: 'active'}, {state: 'completed'}]");
    }

    @Test
    void aClosedSessionFromAnotherBackendStaysClosedWhenItsStopComes() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        station.call(
                "MeterValues",
                "{connectorId: 1, transactionId: 77, meterValue: [{timestamp: '%s', sampledValue: [{value: '5000'}]}]}",
                at(10));
        site.api().post("/sessions/" + station.sessions().get(0).path("id").asString() + "/close", "{energyWh: 4000}");
        station.call("StopTransaction", "{transactionId: 77, meterStop: 6000, timestamp: '%s'}", at(20));
        station.awaitEvent("session.corrected", "{state: 'completed', energyWh: 4000, meterStopWh: 6000}");
    }
}
