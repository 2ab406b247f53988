package dev.ampwire.functions.partners;

import dev.ampwire.functions.records.Records;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Makes clients for partners. */
public record PartnerClients(PartnerTransport transport, Records records, Clock clock) {
    public PartnerClient of(Partner partner) {
        return of(partner, partner.link());
    }

    PartnerClient of(Partner partner, Partner.@Nullable Link link) {
        AccessTokens oauth = link == null || link.oauth() == null
                ? null
                : new AccessTokens(records, transport, clock, partner, link.oauth());
        return new PartnerClient(transport, partner, link, oauth);
    }
}
