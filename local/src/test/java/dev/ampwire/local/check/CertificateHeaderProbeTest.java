package dev.ampwire.local.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.local.check.CertificatePort.Answer;
import dev.ampwire.model.topics.Incident.Cause;
import java.net.URI;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answers are to the station itself, to a client with no certificate, and to one with another. */
class CertificateHeaderProbeTest {
    @ParameterizedTest
    @CsvSource({"101 NO_CERTIFICATE CERTIFICATE_UNTRUSTED", "101 NO_CERTIFICATE NO_CERTIFICATE"})
    void itPassesIfTheBridgeSawNoClaimedCertificate(String answers) {
        run(answers);
    }

    @ParameterizedTest
    @CsvSource({
        "101 101, NOT SAFE",
        "101 NO_CERTIFICATE 101, NOT SAFE",
        "NO_CERTIFICATE, Could not tell",
        "101 401, Could not tell",
        "101 503, Could not tell",
        "101 0, Could not tell",
        "101 TOO_MANY_LOGINS, Could not tell",
        "101 CERTIFICATE_UNTRUSTED, Could not tell",
        "101 NO_CERTIFICATE CERTIFICATE_REVOKED, Could not tell"
    })
    void anyOtherAnswerFails(String answers, String message) {
        assertThatThrownBy(() -> run(answers))
                .isInstanceOf(HopFailedException.class)
                .hasMessageContaining(message);
    }

    @Test
    void thePortIsLookedForOnlyBesideTheUsualOneForTls() {
        assertThat(CertificatePort.beside(URI.create("wss://ocpp.example.com/t/acme/ocpp/CP1")))
                .contains(URI.create("wss://ocpp.example.com:8443/t/acme/ocpp/CP1"));
        assertThat(CertificatePort.beside(URI.create("wss://ocpp.example.com:9443/ocpp/CP1")))
                .isEmpty();
        assertThat(CertificatePort.beside(URI.create("ws://ocpp.example.com/ocpp/CP1")))
                .isEmpty();
    }

    private static void run(String answers) {
        Iterator<Answer> next = Stream.of(answers.split(" "))
                .map(word -> word.matches("\\d+")
                        ? new Answer(Integer.parseInt(word), "")
                        : new Answer(
                                Cause.valueOf(word).status(),
                                Cause.valueOf(word).description()))
                .iterator();
        ProbeKey key = ProbeKey.named("CP1");
        new CertificateHeaderProbe((tls, claimed) -> next.next()).run(key, List.of(key.selfSigned()));
        assertThat(next).isExhausted();
    }
}
