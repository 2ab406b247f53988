package dev.ampwire.functions.wiring.billing;

import dev.ampwire.functions.billing.BillingEvents;
import dev.ampwire.functions.billing.BillingRoutes;
import dev.ampwire.functions.billing.Cdrs;
import dev.ampwire.functions.billing.ExpiredReservationBilling;
import dev.ampwire.functions.billing.SessionBiller;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.sessions.Sessions;
import java.util.function.Function;

/** Turns completed sessions into charge detail records, and drops their samples some time after. */
public record BillingFeature(Function<Backend, BillingParts> parts) implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        catalogue.reaction(Sessions.KIND, parts.andThen(p -> p.biller()::follow));
        catalogue.reaction(
                Reservations.KIND,
                parts.andThen(p -> new ExpiredReservationBilling(
                        p.cdrs(),
                        p.stations().stations(),
                        p.pricing().offers(),
                        p.charging().partnerDrivers(),
                        p.platform().clock())::follow));
        catalogue.reaction(SessionBiller.KIND, parts.andThen(p -> p.cdrs()::issue));
        catalogue.reaction(
                Sessions.KIND,
                parts.andThen(p -> p.platform().settings().sampleRetention().isPresent()
                        ? p.retentionQueue()::follow
                        : change -> {}));
        catalogue.everyMinute(parts.andThen(BillingParts::sampleRetention));
        catalogue.events(SessionBiller.KIND, BillingEvents::ofBillingState);
        catalogue.events(Cdrs.KIND, BillingEvents::ofCdr);
        catalogue.routes(parts.andThen(p -> new BillingRoutes(
                p.cdrs(),
                p.biller(),
                p.charging().sessionSearch(),
                p.pricing().tariffs(),
                p.charging().sessionReviews(),
                p.billViews(),
                p.charging().sessions(),
                p.platform().clock())));
    }
}
