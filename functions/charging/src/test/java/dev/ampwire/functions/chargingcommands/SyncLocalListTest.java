package dev.ampwire.functions.chargingcommands;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Block D of OCPP 2.x, and its counterpart in 1.6. */
class SyncLocalListTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @ParameterizedTest
    @EnumSource
    void d01SendLocalListFollowsTheVersionThatD02Read(Protocol version) {
        ScriptedStation station = site.station(version);
        String field = version.is16() ? "listVersion" : "versionNumber";
        station.exchange("GetLocalListVersion", "{}", "{" + field + ": 4}");
        String token = site.token();

        CompletableFuture<JsonNode> command =
                station.command("SyncLocalList", "{idTokens: ['%s', 'GONE'], differential: true}", token);
        JsonNode sent = station.answer("SendLocalList", ACCEPTED);
        assertHas(sent, "{%s: 5, updateType: 'Differential'}", field);
        assertThat(sent.at("/localAuthorizationList/0").toString()).contains(token, "Accepted");
        assertThat(sent.at("/localAuthorizationList/1"))
                .as("a removal has only the token")
                .hasSize(1);
        assertHas(command.join(), "{result: {status: 'Accepted', version: 5}}");
        assertHas(station.list("/local-list"), "[{value: {version: 5}}]");
    }

    @ParameterizedTest
    @EnumSource
    void aLocalListHasTheNamedTokensAndTellsItsVersion(Protocol version) {
        site.api().put("/tokens/LISTED", "{}");
        ScriptedStation station = site.station(version);
        CompletableFuture<JsonNode> sync = station.command("SyncLocalList", "{idTokens: ['LISTED']}");
        JsonNode sent = station.answer("SendLocalList", ACCEPTED);
        assertHas(
                sent,
                "{updateType: 'Full', localAuthorizationList: [%s]}",
                version.is16()
                        ? "{idTag: 'LISTED', idTagInfo: {status: 'Accepted'}}"
                        : "{idToken: {idToken: 'LISTED'}, idTokenInfo: {status: 'Accepted'}}");
        assertHas(
                sync.join(),
                "{result: {status: 'Accepted', version: %s}}",
                sent.path(version.is16() ? "listVersion" : "versionNumber"));
    }
}
