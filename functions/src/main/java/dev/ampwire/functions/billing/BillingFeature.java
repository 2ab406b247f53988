package dev.ampwire.functions.billing;

import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.sessions.Sessions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns completed sessions into charge detail records. */
public final class BillingFeature implements Feature {
    record Hold(
            String sessionId,
            List<String> reasons,
            @Nullable String doubt) {}

    @Override
    public void declare(Declarations catalogue) {
        catalogue.reaction(Sessions.KIND, backend -> new Ledgers(backend)::follow);
        catalogue.reaction(Reservations.KIND, backend -> new Lapses(backend)::follow);
        catalogue.reaction(Ledgers.KIND, backend -> new Cdrs(backend)::issue);
        catalogue.events(Ledgers.KIND, change -> {
            Ledger ledger = change.latest();
            return change.became(known -> !known.reasons().isEmpty())
                    ? List.of(Notice.of(
                            "billing.held",
                            ledger.station(),
                            ledger.sessionId(),
                            new Hold(ledger.sessionId(), ledger.reasons(), ledger.doubt())))
                    : List.of();
        });
        catalogue.events(Cdrs.KIND, change -> {
            Cdr cdr = change.latest();
            return List.of(Notice.of("cdr.created", cdr.billed().station(), cdr.id(), CdrView.of(cdr))
                    .once());
        });
        catalogue.routes(BillingRoutes::new);
    }
}
