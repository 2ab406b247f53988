package dev.ampwire.local.cli;

import dev.ampwire.local.store.DataFolderBackup;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Copies the data folder of a server, which may be running. */
@Command(name = "backup", description = "Copies a data folder, even while a server is using it.")
final class Backup implements Runnable {
    @Option(names = "--data", paramLabel = "DIR", description = "The folder to copy (${DEFAULT-VALUE}).")
    private Path data = Path.of("ampwire-data");

    @Parameters(paramLabel = "COPY", arity = "0..1", description = "A new folder. The default is named after the time.")
    private Path copy = Path.of("ampwire-backup-"
            + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss")
                    .withZone(ZoneOffset.UTC)
                    .format(Instant.now()));

    @Override
    public void run() {
        DataFolderBackup.take(data, copy);
        System.out.println("Copied " + data + " to " + copy + ". To restore it: ampwire serve --data " + copy);
    }
}
