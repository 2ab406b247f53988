package dev.ampwire.local.cli;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.local.StartupException;
import dev.ampwire.local.aws.OperatorEnvironment;
import dev.ampwire.local.aws.TableBackup;
import dev.ampwire.local.aws.TableCopy;
import dev.ampwire.local.store.DataFolderBackup;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Copies the data of a server or a deployment, either of which may be running, into a new data folder. */
@Command(
        name = "backup",
        description = "Copies a data folder or a DynamoDB table into a new data folder, even while it is in use.")
final class Backup implements Callable<Integer> {
    @Option(names = "--data", paramLabel = "DIR", description = "The folder to copy (ampwire-data).")
    private @Nullable Path data;

    @Option(
            names = "--table",
            paramLabel = "NAME",
            description = "The table to copy instead: a deployment's output TableName.")
    private @Nullable String table;

    @Option(names = "--master-key-arn", paramLabel = "ARN", description = "The table's key: the output MasterKeyArn.")
    private @Nullable String masterKeyArn;

    @Option(names = "--profile", paramLabel = "NAME", description = "The AWS profile, as for cdk deploy.")
    private @Nullable String profile;

    @Parameters(paramLabel = "COPY", arity = "0..1", description = "A new folder. The default is named after the time.")
    private Path copy = Path.of("ampwire-backup-"
            + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss")
                    .withZone(ZoneOffset.UTC)
                    .format(Instant.now()));

    @Override
    public Integer call() throws InterruptedException {
        if (table == null && masterKeyArn == null) {
            Path folder = requireNonNullElse(data, Path.of("ampwire-data"));
            DataFolderBackup.take(folder, copy);
            System.out.println("Copied " + folder + " to " + copy + ". To restore it: ampwire serve --data " + copy);
        } else if (table == null || masterKeyArn == null || masterKeyArn.isBlank() || data != null) {
            throw new StartupException("A table's backup takes both --table and --master-key-arn, and no --data.");
        } else {
            copyTable(table, masterKeyArn);
        }
        return 0;
    }

    private void copyTable(String name, String keyArn) throws InterruptedException {
        TableCopy.run(
                name,
                "it again with the folder " + copy,
                () -> new TableBackup(
                                new OperatorEnvironment(System.getenv(), profile),
                                name,
                                keyArn,
                                System.out,
                                Clock.systemUTC())
                        .to(copy));
        System.out.println("To use it: ampwire serve --data " + copy);
    }
}
