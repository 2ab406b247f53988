package dev.ampwire.functions.chargingcommands;

import static dev.ampwire.functions.charging.testing.EmbeddedStation.ACCEPTED;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.EmbeddedSite;
import dev.ampwire.functions.charging.testing.EmbeddedStation;
import dev.ampwire.model.Protocol;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Block D of OCPP 2.x, and its counterpart in 1.6. */
class SyncLocalListTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite();

    @ParameterizedTest
    @EnumSource
    void d01SendLocalListFollowsTheVersionThatD02Read(Protocol version) {
        EmbeddedStation station = site.station(version);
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
}
