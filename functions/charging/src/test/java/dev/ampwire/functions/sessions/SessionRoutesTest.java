package dev.ampwire.functions.sessions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Eventually.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the session record tells billing and support. */
class SessionRoutesTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @ParameterizedTest
    @EnumSource(names = {"OCPP_16", "OCPP_201"})
    void itHasTheLifecycleOfACharge(Protocol version) {
        ScriptedStation station = site.station(version);
        station.status(1, version.is16() ? "Preparing" : "Occupied", at(-2));
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        charge.turn("SuspendedEV", at(40));
        assertHas(charge.session(), "{activity: 'parked', powerW: 0, stoppedAt: '%s'}", at(40));
        charge.stop(8500, at(60));
        station.status(1, "Available", at(65));

        assertHas(
                charge.session(),
                "{pluggedInAt: '%s', chargingAt: '%s', stoppedAt: '%s', releasedAt: '%s', chargingSeconds: 2400,"
                        + " parkedSeconds: 1200,startSource: 'token', firmwareVersion: '1.0', stopReason: 'Local',"
                        + " failureReason: null}",
                at(-2),
                at(0),
                at(40),
                at(65));
        station.awaitEvent("session.released", "{}");
        assertThat(station.events("session.corrected")).isEmpty();
    }

    @Test
    void sessionsAreListedByTokenStateAndTime() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        String token = site.token();
        Charge.start(station, 1, token, 0, at(0)).stop(10, at(10));
        Charge.start(station, 1, site.token(), 10, at(20)).stop(30, at(30));
        Charge.start(station, 1, token, 30, at(40));
        String own = "/sessions?limit=1&stationId=" + station.id();

        untilHas(
                () -> Json.tree(site.api().list("/sessions?idToken=" + token.toLowerCase(Locale.ROOT))),
                "[{state: 'active'}, {energyWh: 10}]");
        assertHas(Json.tree(site.api().list(own + "&state=completed&order=asc")), "[{energyWh: 10}, {energyWh: 20}]");
        assertHas(Json.tree(site.api().list(own + "&from=" + at(20) + "&to=" + at(40))), "[{energyWh: 20}]");
        site.api().call("GET", "/sessions?station=CP1", null).refused(400, "station", "stationId");
        site.api().call("GET", "/sessions?cursor=%00", null).refused(400, "cursor");
    }
}
