package dev.ampwire.functions.partners;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Partners, and the operator's own party, in the API. */
public record PartnerRoutes(
        Partners partners,
        Operators operators,
        PartnerConnectionSetup connector,
        Handshakes handshakes,
        HandshakeLimiter limiter,
        Settings settings)
        implements Routes {
    record View(
            String id,
            @JsonUnwrapped Partner.Options options,
            Partner.State state,
            @Nullable OcpiVersion version,
            Map<String, String> endpoints,
            List<Party> parties,
            Instant createdAt,
            String versionsUrl,
            String tokenUrl,
            @Nullable String token) {}

    @Override
    public List<Route> all() {
        return List.of(
                Route.get("/ocpi/party", call -> operators.of(call.tenant())),
                Route.put("/ocpi/party", call -> operators.change(call.tenant(), (ObjectNode) call.json())),
                Route.post(
                        "/ocpi/partners",
                        call -> WebResponse.json(201, view(partners.create(call.tenant(), (ObjectNode) call.json())))),
                Route.get(
                        "/ocpi/partners",
                        call -> partners.of(call.tenant()).page(call.page()).map(partner -> view(partner, null))),
                Route.get("/ocpi/partners/{id}", call -> view(partners.named(call), null)),
                Route.patch(
                        "/ocpi/partners/{id}",
                        call -> view(partners.change(partners.named(call), (ObjectNode) call.json()), null)),
                Route.delete("/ocpi/partners/{id}", this::delete),
                Route.post("/ocpi/partners/{id}/connect", this::connect),
                Route.post("/ocpi/partners/{id}/rotate-token", call -> view(partners.reissue(partners.named(call)))));
    }

    private View connect(ApiCall call) {
        Partner partner = partners.named(call);
        PartnerConnectionSetup.Request request = call.body(PartnerConnectionSetup.Request.class);
        return limiter.run(() -> {
            try {
                return view(connector.connect(request, partner), null);
            } catch (PartnerException e) {
                throw new Problem(502, e.reason());
            }
        });
    }

    private void delete(ApiCall call) {
        Partner partner = partners.named(call);
        limiter.run(() -> {
            partners.delete(partner);
            handshakes.leave(partner);
            return partner;
        });
    }

    private View view(Partners.WithToken issued) {
        return view(issued.partner(), issued.token());
    }

    private View view(Partner partner, @Nullable String token) {
        Optional<Partner.Link> link = Optional.ofNullable(partner.link());
        return new View(
                partner.id(),
                partner.options(),
                partner.state(),
                link.map(Partner.Link::version).orElse(null),
                link.map(Partner.Link::endpoints).orElse(Map.of()),
                link.map(Partner.Link::parties).orElse(List.of()),
                partner.createdAt(),
                handshakes.versionsUrl(),
                settings.apiUrl() + "/ocpi/oauth/token",
                token);
    }
}
