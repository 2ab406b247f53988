package dev.ampwire.functions.transactions;

import dev.ampwire.functions.commands.CommandRequest;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.sessions.MissingEventWait;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.web.Problem;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks a 2.x station whether a transaction that ended with events missing has more to come (OCPP 2.0.1 E14). */
public record MissingEventInquiries(Sessions sessions, Commands commands) {
    private static final Logger LOG = LoggerFactory.getLogger(MissingEventInquiries.class);
    private static final Duration MAY_WAIT = Duration.ofMinutes(15);

    public void ask(Transition<Session> change) {
        if (!change.changed(session -> Optional.ofNullable(session.backlog()).map(MissingEventWait::asked))) {
            return;
        }
        Session session = sessions.require(
                change.latest().station().tenant(), change.latest().id());
        MissingEventWait backlog = session.backlog();
        if (backlog == null) {
            return;
        }
        String id = "backlog-"
                + Keys.digest(session.id(), Integer.toString(backlog.asked())).substring(0, 20);
        try {
            commands.submit(
                    session.station(),
                    CommandRequest.of(
                            "GetTransactionStatus", Map.of("transactionId", session.transactionId()), id, MAY_WAIT));
        } catch (Problem notSent) {
            // The grace period then decides alone.
            LOG.debug("A station could not be asked for its queue: {}", notSent.detail());
        }
    }
}
