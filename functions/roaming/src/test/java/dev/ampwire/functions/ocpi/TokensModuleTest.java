package dev.ampwire.functions.ocpi;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.roaming.testing.AreasUpToRoaming;
import dev.ampwire.functions.roaming.testing.PullingPartner;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.functions.testing.EmbeddedSite;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The receiver interface of OCPI's tokens module. */
class TokensModuleTest {
    @RegisterExtension
    final EmbeddedSite site = new EmbeddedSite(AreasUpToRoaming.catalogue());

    private PullingPartner modern;

    @BeforeEach
    void open() {
        modern = PullingPartner.invited(site.api(), "2.2.1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.2.1", "2.1.1"})
    void aTokenIsCreatedReplacedAndReadInAnyCase(String version) {
        PullingPartner emsp = modern.in(version);
        assertThat(emsp.call("PUT", "tokens/DE/ONE/AB12", emsp.card("AB12")).status())
                .isEqualTo(201);
        String blocked = emsp.card("AB12").replace("valid: true", "valid: false");
        assertThat(emsp.call("PUT", "tokens/DE/ONE/AB12", blocked).status()).isEqualTo(200);
        assertThat(emsp.get("tokens/de/one/ab12")).isEqualTo(json(blocked));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.2.1", "2.1.1"})
    void aTokenMustBeThePartnersOwnAndTheOneInThePath(String version) {
        PullingPartner emsp = modern.in(version);
        assertThat(emsp.call("PUT", "tokens/DE/TWO/X", emsp.card("X")).status()).isEqualTo(404);
        assertHas(emsp.call("PUT", "tokens/DE/ONE/Y", emsp.card("X")).ok(), "{status_code: 2001}");
        for (String uid : List.of("X", "Y")) {
            ApiClient.Reply unknown = emsp.call("GET", "tokens/DE/ONE/" + uid, null);
            assertThat(unknown.status()).isEqualTo(404);
            assertHas(unknown.json(), "{status_code: 2004}");
        }
    }

    @Test
    void aPatchChangesOnlyItsFieldsAndNeverTheType() {
        modern.data("PUT", "tokens/DE/ONE/X", modern.card("X"));
        modern.data("PATCH", "tokens/DE/ONE/X", "{valid: false, last_updated: '2025-02-01T00:00:00'}");
        assertHas(modern.call("PATCH", "tokens/DE/ONE/X", "{type: 'APP_USER'}").ok(), "{status_code: 2001}");
        assertHas(
                modern.get("tokens/DE/ONE/X"),
                "{type: 'RFID', valid: false, issuer: 'Test', last_updated: '2025-02-01T00:00:00Z'}");
    }

    @Test
    void theTypeInTheQueryTellsTokensOfOneUidApart() {
        String app = modern.card("X").replace("RFID", "APP_USER");
        modern.data("PUT", "tokens/DE/ONE/X", modern.card("X"));
        modern.data("PUT", "tokens/DE/ONE/X?type=APP_USER", app);
        assertHas(modern.call("PUT", "tokens/DE/ONE/X?type=OTHER", app).ok(), "{status_code: 2001}");

        assertHas(modern.get("tokens/DE/ONE/X"), "{type: 'RFID'}");
        assertHas(modern.get("tokens/DE/ONE/X?type=APP_USER"), "{type: 'APP_USER'}");
    }

    @Test
    void theAuthIdOf211IsTheContractId() {
        PullingPartner old = modern.in("2.1.1");
        old.data("PUT", "tokens/DE/ONE/X", old.card("X"));
        assertThat(modern.get("tokens/DE/ONE/X")).isEqualTo(json(modern.card("X")));
        old.data("PATCH", "tokens/DE/ONE/X", "{auth_id: 'DE-C2'}");
        assertHas(modern.get("tokens/DE/ONE/X"), "{contract_id: 'DE-C2'}");
    }
}
