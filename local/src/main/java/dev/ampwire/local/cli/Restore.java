package dev.ampwire.local.cli;

import dev.ampwire.local.aws.OperatorEnvironment;
import dev.ampwire.local.aws.TableCopy;
import dev.ampwire.local.aws.TableRestore;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Moves a data folder to AWS. */
@Command(
        name = "restore",
        description = "Copies a data folder and its master key into a new DynamoDB table, for a deployment to adopt.")
final class Restore implements Callable<Integer> {
    @Option(
            names = "--table",
            paramLabel = "NAME",
            required = true,
            description = "The table to create, or to go on filling.")
    private String table = "";

    @Option(names = "--profile", paramLabel = "NAME", description = "The AWS profile, as for cdk deploy.")
    private @Nullable String profile;

    @Parameters(
            paramLabel = "FOLDER",
            arity = "0..1",
            description = "A backup, or a stopped server's folder (${DEFAULT-VALUE}).")
    private Path data = Path.of("ampwire-data");

    @Override
    public Integer call() throws InterruptedException {
        TableCopy.run(table, "the same command again", () -> {
            String masterKeyArn = new TableRestore(
                            new OperatorEnvironment(System.getenv(), profile), table, System.out, Clock.systemUTC())
                    .from(data);
            System.out.printf("""
                To put it in service, add these to the context in cdk.json, and deploy:
                  "tableName": "%s",
                  "masterKeyArn": "%s"
                """, table, masterKeyArn);
        });
        return 0;
    }
}
