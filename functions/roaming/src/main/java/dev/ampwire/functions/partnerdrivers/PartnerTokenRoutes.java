package dev.ampwire.functions.partnerdrivers;

import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.Partners;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebResponse;
import java.util.List;

/** Partners' tokens, and the reading of their lists, in the API. */
public record PartnerTokenRoutes(Partners partners, TokenSyncs syncs, PartnerTokens partnerTokens) implements Routes {
    @Override
    public List<Route> all() {
        return List.of(
                Route.get(
                        "/ocpi/partners/{id}/tokens",
                        call -> partnerTokens
                                .of(call.tenant(), partners.named(call).id())
                                .page(call.page())
                                .map(PartnerTokens.Entry::token)),
                Route.get(
                        "/ocpi/partners/{id}/token-sync",
                        call -> syncs.find(partners.named(call))
                                .map(TokenSyncs.View::of)
                                .orElseThrow(() -> new Problem(404, "This partner's tokens have never been read"))),
                Route.post("/ocpi/partners/{id}/token-sync", call -> {
                    Partner partner = partners.named(call);
                    if (!TokenSyncs.isReadable(partner)) {
                        throw Problem.conflict(TokenSyncs.UNREADABLE);
                    }
                    return WebResponse.json(202, TokenSyncs.View.of(syncs.start(partner)));
                }));
    }
}
