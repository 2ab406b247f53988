package dev.ampwire.local.check;

import dev.ampwire.local.check.CertificatePort.Answer;
import dev.ampwire.model.topics.Incident.Cause;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/**
 * Tries whether a certificate gets a client in without its key. The bridge believes the balancer's header, so the
 * balancer must not pass on one that the client has written.
 *
 * @param logIn with this TLS, and with these certificates in the header
 */
record CertificateHeaderProbe(BiFunction<SSLContext, List<X509Certificate>, Answer> logIn) {
    /** @param chain for the key, of a station on profile 3 */
    void run(ProbeKey key, List<X509Certificate> chain) {
        // A port that ignores every certificate would refuse the header too, and prove nothing.
        Answer honest = logIn.apply(key.tls(chain), List.of());
        if (!honest.equals(Answer.ADMITTED)) {
            throw new HopFailedException("Could not tell, because even with its certificate in the TLS handshake the"
                    + " station got: " + honest);
        }
        ProbeKey stranger = ProbeKey.named("stranger");
        expectRefusal("no certificate", logIn.apply(stranger.tls(List.of()), chain), Cause.NO_CERTIFICATE);
        // The bridge reads neither of two headers, so a balancer may also add its own to the client's.
        expectRefusal(
                "a certificate of its own",
                logIn.apply(stranger.tls(List.of(stranger.selfSigned())), chain),
                Cause.CERTIFICATE_UNTRUSTED,
                Cause.NO_CERTIFICATE);
    }

    /** Only the bridge's own reason shows which certificate has reached it. */
    private static void expectRefusal(String shown, Answer answer, Cause... safe) {
        String client = "a client with " + shown + " in TLS, and the station's in the header " + CertificatePort.HEADER;
        if (answer.equals(Answer.ADMITTED)) {
            throw new HopFailedException("SECURITY PROFILE 3 IS NOT SAFE HERE: " + client + ", got in. Anyone who has"
                    + " seen a station's certificate can pose as it. Close this port, and use profile 2");
        }
        if (Stream.of(safe).noneMatch(cause -> answer.equals(new Answer(cause.status(), cause.description())))) {
            throw new HopFailedException(
                    "Could not tell, because " + client + ", was refused for another reason: " + answer);
        }
    }
}
