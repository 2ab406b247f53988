package dev.ampwire.functions.partners;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.outbound.Outbound;
import dev.ampwire.functions.web.Problem;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Connects to a partner at the operator's request: by handshake, by discovery, or with endpoints given outright. */
public record PartnerConnectionSetup(
        Partners partners,
        Handshakes handshakes,
        PartnerTransport transport,
        EndpointDiscovery discovery,
        Outbound outbound,
        Clock clock) {
    record Request(
            @Nullable String versionsUrl,
            @Nullable String token,
            @Nullable OcpiVersion version,
            @Nullable Map<String, String> endpoints,
            @Nullable Boolean plainToken,
            @Nullable OAuth oauth) {}

    record OAuth(String tokenUrl, String clientId, String clientSecret) {}

    Partner connect(Request request, Partner partner) throws PartnerException {
        if (partner.isDotNl() && request.version() == OcpiVersion.V211) {
            throw Problem.invalid("version", "must be 2.2.1 for DOT-NL");
        }
        Instant deadline = clock.instant().plus(Handshakes.PATIENCE);
        if (!partner.options().handshake()) {
            Partner.Link link = request.endpoints() == null
                    ? discovered(request, partner, deadline)
                    : given(request, partner, request.endpoints());
            return partners.update(partner, stored -> stored.becoming(stored.state(), stored.tokenHash(), link));
        }
        if (request.endpoints() != null) {
            throw Problem.invalid("endpoints", "are only for a partner without a handshake");
        }
        return handshakes.register(
                partner, discovered(request, partner, deadline), request.token() == null ? "PUT" : "POST", deadline);
    }

    /** What is left out is taken from the present connection. */
    private Partner.Link discovered(Request request, Partner partner, Instant deadline) throws PartnerException {
        if (request.oauth() != null || request.plainToken() != null) {
            throw Problem.invalid("endpoints", "are needed with oauth or plainToken");
        }
        // The stored token must not be sent to a URL that the caller has just chosen.
        if (request.versionsUrl() != null && request.token() == null) {
            throw Problem.invalid("token", "is needed with versionsUrl");
        }
        Optional<Partner.Link> present = Optional.ofNullable(partner.link());
        String url = Optional.ofNullable(request.versionsUrl())
                .or(() -> present.map(Partner.Link::versionsUrl))
                .orElseThrow(() -> Problem.invalid("versionsUrl", "is needed"));
        outbound.check("versionsUrl", url);
        String sealed = request.token() != null
                ? transport.seal(partner, request.token())
                : present.map(Partner.Link::sealedToken).orElseThrow();
        return discovery.link(
                new EndpointDiscovery.Access(partner, sealed, deadline),
                url,
                request.version() != null
                        ? List.of(request.version())
                        : partner.isDotNl() ? List.of(OcpiVersion.V221) : List.of(OcpiVersion.values()));
    }

    private Partner.Link given(Request request, Partner partner, Map<String, String> urls) {
        if (request.versionsUrl() != null) {
            throw Problem.invalid("versionsUrl", "cannot go with endpoints");
        }
        if ((request.token() == null) == (request.oauth() == null)) {
            throw Problem.invalid("token", "give either token or oauth");
        }
        urls.forEach((module, url) -> outbound.check("endpoints." + module, url));
        if (request.oauth() != null) {
            outbound.check("oauth.tokenUrl", request.oauth().tokenUrl());
        }
        OcpiVersion chosen = requireNonNullElse(request.version(), OcpiVersion.V221);
        return new Partner.Link(
                chosen,
                null,
                urls,
                List.of(),
                request.token() == null ? null : transport.seal(partner, request.token()),
                requireNonNullElse(request.plainToken(), chosen == OcpiVersion.V211),
                request.oauth() == null
                        ? null
                        : new Partner.OAuthClient(
                                request.oauth().tokenUrl(),
                                request.oauth().clientId(),
                                transport.seal(partner, request.oauth().clientSecret())));
    }
}
