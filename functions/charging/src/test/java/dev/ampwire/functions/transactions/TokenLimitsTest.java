package dev.ampwire.functions.transactions;

import static dev.ampwire.functions.charging.testing.EmbeddedSite.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.charging.testing.EmbeddedSite;
import dev.ampwire.functions.charging.testing.EmbeddedStation;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TokenLimitsTest {
    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite();

    @ParameterizedTest
    @EnumSource
    void e05StartTransactionIdNotAcceptedWhileTheTokenIsInUse(Protocol version) {
        String token = site.token("{maxSessions: 1}");
        EmbeddedStation other = site.station(version);
        Charge first = site.station(version).start(1, token, 0, at(0));
        assertThat(first.status()).isEqualTo("Accepted");
        Charge second = other.start(1, token, 0, at(1));
        assertThat(second.status()).isEqualTo("ConcurrentTx");

        second.stop(0, at(2));
        first.stop(100, at(3));
        assertThat(other.start(1, token, 0, at(4)).status()).isEqualTo("Accepted");
    }
}
