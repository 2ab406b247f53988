package dev.ampwire.functions.sessions;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.CommandRequest;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.commands.Effect;
import dev.ampwire.functions.commands.Sent;
import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.web.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** Asks a 2.x station whether a transaction that ended with events missing has more to come (OCPP 2.0.1 E14). */
public record BacklogInquiries(Sessions sessions, Commands commands) {
    private static final Logger LOG = LoggerFactory.getLogger(BacklogInquiries.class);
    private static final Duration MAY_WAIT = Duration.ofMinutes(15);

    /** For GetTransactionStatus, whoever sent it. */
    public static final Effect EFFECT = (backend, sent, answer, stamp) ->
            new BacklogInquiries(new Sessions(backend), new Commands(backend)).answered(sent, answer, backend.now());

    void ask(Transition<Session> change) {
        if (!change.changed(session -> Optional.ofNullable(session.backlog()).map(Backlog::asked))) {
            return;
        }
        Session session = sessions.require(
                change.latest().station().tenant(), change.latest().id());
        Backlog backlog = session.backlog();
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

    private void answered(Sent sent, Payload answer, Instant now) {
        JsonNode transactionId = sent.payload().json().path("transactionId");
        JsonNode queued = answer.json().path("messagesInQueue");
        if (!transactionId.isString() || !queued.isBoolean()) {
            return;
        }
        for (int generation = 0; ; generation++) {
            String id = Sessions.id(sent.station(), sent.payload().protocol(), transactionId.asString(), generation);
            if (sessions.update(sent.station().tenant(), id, session -> session.toldOfBacklog(queued.asBoolean(), now))
                    .isEmpty()) {
                return;
            }
        }
    }
}
