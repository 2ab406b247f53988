package dev.ampwire.functions.partners;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.outbound.OutboundException;
import dev.ampwire.functions.outbound.OutboundRequest;
import dev.ampwire.functions.outbound.OutboundResponse;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Sends a request to a partner by a deadline, and seals and opens the secrets that it carries. Needs the master key. */
public record PartnerTransport(Outbound outbound, Vault vault, Clock clock) {
    String seal(Partner partner, String secret) {
        return vault.seal("ocpi/" + partner.tenant(), secret.getBytes(UTF_8));
    }

    String open(Partner partner, String sealed) {
        return new String(vault.open("ocpi/" + partner.tenant(), sealed), UTF_8);
    }

    OutboundResponse exchange(OutboundRequest request, Instant deadline) throws PartnerException {
        try {
            long seconds =
                    Math.round(Duration.between(clock.instant(), deadline).toMillis() / 1000.0);
            return outbound.send(request.within(Duration.ofSeconds(Math.max(1, seconds))));
        } catch (OutboundException e) {
            throw new PartnerException(e.reason());
        }
    }
}
