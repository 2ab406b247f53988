package dev.ampwire.functions.commands;

import dev.ampwire.functions.events.Notice;
import dev.ampwire.functions.events.Transition;
import java.util.List;
import java.util.Optional;

/** What a change to a command's record means. */
public final class CommandEvents {
    private CommandEvents() {}

    /** True again when a late answer replaces an unknown outcome. */
    static boolean hasEnded(Transition<Command> change) {
        return change.changed(command -> Optional.ofNullable(command.outcome()));
    }

    public static List<Notice> notices(Transition<Command> change) {
        Command command = change.latest();
        return hasEnded(change)
                ? List.of(Notice.of("command.completed", command.station(), command.id(), CommandView.of(command)))
                : List.of();
    }
}
