package dev.ampwire.functions.transactions;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.CommandEffect;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.model.topics.Stamp;
import java.time.Clock;
import java.time.Instant;
import tools.jackson.databind.JsonNode;

/** Tells a session that waits for events whether its station still has some queued, whoever asked. */
public record TransactionStatusEffect(Sessions sessions, Clock clock) implements CommandEffect {
    @Override
    public void answered(SentCall sent, Payload answer, Stamp stamp) {
        Instant now = clock.instant();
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
