package dev.ampwire.functions.tokens;

import static dev.ampwire.functions.testing.EmbeddedSite.unique;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.util.Locale;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** What {@link TokenAuthorizer} answers: block C of OCPP 2.x, and its counterpart in 1.6. */
class AuthorizeTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @ParameterizedTest
    @EnumSource
    void c01AuthorizationUsingRfid(Protocol version) {
        ScriptedStation station = site.station(version);
        assertHas(authorize(station, site.token().toLowerCase(Locale.ROOT)), ACCEPTED);
        assertHas(authorize(station, unique("NONE")), "{status: 'Invalid'}");
        assertHas(authorize(station, site.token("{status: 'Blocked'}")), "{status: 'Blocked'}");
        assertHas(authorize(station, site.token("{expiresAt: '2020-01-01T00:00:00Z'}")), "{status: 'Expired'}");
        assertHas(authorize(station, site.token("{stationIds: ['" + station.id() + "']}")), ACCEPTED);
        assertHas(
                authorize(station, site.token("{stationIds: ['elsewhere']}")),
                "{status: '%s'}",
                version.is16() ? "Invalid" : "NotAtThisLocation");
    }

    @ParameterizedTest
    @EnumSource
    void c09AuthorizationByGroupId(Protocol version) {
        assertHas(
                authorize(site.station(version), site.token("{parent: 'FLEET'}")),
                version.is16() ? "{parentIdTag: 'FLEET'}" : "{groupIdToken: {idToken: 'FLEET'}}");
    }

    private static JsonNode authorize(ScriptedStation station, String token) {
        return station.protocol().is16()
                ? station.call("Authorize", "{idTag: '%s'}", token).path("idTagInfo")
                : station.call("Authorize", "{idToken: {idToken: '%s', type: 'ISO14443'}}", token)
                        .path("idTokenInfo");
    }
}
