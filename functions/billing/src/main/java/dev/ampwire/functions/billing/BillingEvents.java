package dev.ampwire.functions.billing;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a change to a billing state, or a new charge detail record, means. */
public final class BillingEvents {
    private BillingEvents() {}

    record Hold(
            String sessionId,
            List<String> reasons,
            @Nullable String doubt) {}

    public static List<Notice> ofBillingState(Transition<BillingState> change) {
        BillingState billing = change.latest();
        return change.became(known -> !known.reasons().isEmpty())
                ? List.of(Notice.of(
                        "billing.held",
                        billing.station(),
                        billing.sessionId(),
                        new Hold(billing.sessionId(), billing.reasons(), billing.doubt())))
                : List.of();
    }

    public static List<Notice> ofCdr(Transition<Cdr> change) {
        Cdr cdr = change.latest();
        return List.of(Notice.of("cdr.created", cdr.billed().station(), cdr.id(), CdrView.of(cdr))
                .once());
    }
}
