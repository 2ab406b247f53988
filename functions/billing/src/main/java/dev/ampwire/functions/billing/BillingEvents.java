package dev.ampwire.functions.billing;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a change to a ledger, or a new charge detail record, means. */
public final class BillingEvents {
    private BillingEvents() {}

    record Hold(
            String sessionId,
            List<String> reasons,
            @Nullable String doubt) {}

    public static List<Notice> ofLedger(Transition<Ledger> change) {
        Ledger ledger = change.latest();
        return change.became(known -> !known.reasons().isEmpty())
                ? List.of(Notice.of(
                        "billing.held",
                        ledger.station(),
                        ledger.sessionId(),
                        new Hold(ledger.sessionId(), ledger.reasons(), ledger.doubt())))
                : List.of();
    }

    public static List<Notice> ofCdr(Transition<Cdr> change) {
        Cdr cdr = change.latest();
        return List.of(Notice.of("cdr.created", cdr.billed().station(), cdr.id(), CdrView.of(cdr))
                .once());
    }
}
