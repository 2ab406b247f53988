package dev.ampwire.functions.pushes;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.api.Route;
import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.Partners;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.web.WebResponse;
import dev.ampwire.storage.Range;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A partner's pushes in the API. */
public record PushRoutes(Pushes pushes, Partners partners) implements Routes {
    private static final int MAX_RETRIED = 500;

    record Retried(int retried, boolean more) {}

    @Override
    public List<Route> all() {
        return List.of(
                Route.get(
                        "/ocpi/partners/{id}/pushes",
                        call -> pushes.of(
                                        partners.named(call),
                                        Push.Status.valueOf(call.query("status")
                                                .orElse("pending")
                                                .toUpperCase(Locale.ROOT)),
                                        call.times(""))
                                .page(call.page())
                                .map(Push::view)),
                Route.post("/ocpi/partners/{id}/retry", this::retry));
    }

    private WebResponse retry(ApiCall call) {
        Partner partner = partners.named(call);
        List<Push> stuck = Stream.of(Push.Status.FAILED, Push.Status.PENDING)
                .flatMap(
                        status -> pushes
                                .of(partner, status, Range.ALL)
                                .where(push -> push.error() != null)
                                .first(MAX_RETRIED + 1)
                                .stream())
                .toList();
        List<Push> chosen = stuck.subList(0, Math.min(stuck.size(), MAX_RETRIED));
        InParallel.forEach(chosen, pushes::retry);
        return WebResponse.json(202, new Retried(chosen.size(), stuck.size() > MAX_RETRIED));
    }
}
