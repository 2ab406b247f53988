package dev.ampwire.local.cli;

import dev.ampwire.local.StartupException;
import dev.ampwire.local.check.Check;
import dev.ampwire.local.export.Export;
import dev.ampwire.sqlite.CannotOpenException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code ampwire} command. */
@Command(
        name = "ampwire",
        description = "A backend for EV charging stations.",
        version = "Ampwire 0.1.0",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            Serve.class,
            Check.class,
            Backup.class,
            Restore.class,
            Demo.class,
            Simulate.class,
            Export.class,
        })
public final class Ampwire {
    private Ampwire() {}

    public static void main(String[] args) {
        // The broker's jar has a logback.xml of its own.
        System.setProperty(
                "logback.configurationFile", System.getProperty("logback.configurationFile", "ampwire-logback.xml"));
        System.exit(new CommandLine(new Ampwire())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof StartupException || failure instanceof CannotOpenException)) {
                        throw failure;
                    }
                    command.getErr().println("ampwire: " + failure.getMessage());
                    return 1;
                })
                .execute(args));
    }
}
