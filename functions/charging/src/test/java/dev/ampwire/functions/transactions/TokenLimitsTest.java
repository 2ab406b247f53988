package dev.ampwire.functions.transactions;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TokenLimitsTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @ParameterizedTest
    @EnumSource
    void e05StartTransactionIdNotAcceptedWhileTheTokenIsInUse(Protocol version) {
        String token = site.token("{maxSessions: 1}");
        ScriptedStation other = site.station(version);
        Charge first = Charge.start(site.station(version), 1, token, 0, at(0));
        assertThat(first.status()).isEqualTo("Accepted");
        Charge second = Charge.start(other, 1, token, 0, at(1));
        assertThat(second.status()).isEqualTo("ConcurrentTx");

        second.stop(0, at(2));
        first.stop(100, at(3));
        assertThat(Charge.start(other, 1, token, 0, at(4)).status()).isEqualTo("Accepted");
    }
}
