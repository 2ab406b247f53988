package dev.ampwire.functions.commands;

import dev.ampwire.model.CallError;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Keeps a command that an outage or a retry has held up from being carried out when nobody expects it any more. */
final class CommandDeadlines {
    /** For each stage: from the broker to the function, from its record to its dispatch, and from there to the station. */
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(60);

    /** These act on whoever is at the station by then. Others may queue at the bridge behind a slow station's calls. */
    private static final Set<String> URGENT = Set.of(
            "UnlockConnector", "RemoteStartTransaction", "RequestStartTransaction", "RequestBatterySwap", "Reset");

    private CommandDeadlines() {}

    static boolean isLate(Instant since, Instant now) {
        return now.isAfter(since.plus(LONGEST_DELAY));
    }

    static Command refused(Command command, Instant now) {
        return command.ending(
                Command.State.EXPIRED,
                now,
                CallError.NOT_SENT,
                "The command was held up for more than " + LONGEST_DELAY.toSeconds()
                        + " s. If it is still wanted, send it again under a new id");
    }

    /** From when the bridge must no longer send the attempt's open call. */
    static Optional<Instant> atTheBridge(Command command, Command.Attempt attempt) {
        if (!URGENT.contains(attempt.action())) {
            return Optional.empty();
        }
        Instant usual = attempt.callSentAt().plus(LONGEST_DELAY);
        return Optional.of(command.expiresAt() == null ? usual : Collections.max(List.of(usual, command.expiresAt())));
    }
}
