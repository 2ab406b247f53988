package dev.ampwire.functions.commands;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.topics.Stamp;
import java.util.Optional;

/**
 * What a command means for Ampwire's picture of the station. Each method runs before the command's own record moves on,
 * so whoever sees its outcome sees its effect, and each can run again.
 */
public interface CommandEffect {
    /** Throws a {@link Problem} for what the action's schema cannot refuse. */
    default void check(SentCall sent) {}

    /** The station can act on a command, and say so, before it answers it. */
    default void sending(SentCall sent) {}

    void answered(SentCall sent, Payload answer, Stamp stamp);

    /** The command was not carried out. */
    default void failed(SentCall sent, Stamp stamp) {}

    /** The id of the job that the call starts, if it starts one. */
    default Optional<String> jobId(SentCall sent) {
        return Optional.empty();
    }
}
