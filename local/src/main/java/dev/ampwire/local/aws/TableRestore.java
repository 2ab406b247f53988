package dev.ampwire.local.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.aws.RestoreProgress;
import dev.ampwire.functions.events.CarriedChanges;
import dev.ampwire.local.StartupException;
import dev.ampwire.local.store.DataFolder;
import dev.ampwire.local.store.FolderKeyStore;
import dev.ampwire.sqlite.Database;
import dev.ampwire.sqlite.LoggedChanges;
import dev.ampwire.sqlite.SqliteBulk;
import dev.ampwire.sqlite.SqliteTable;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.MasterKeyFingerprint;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.Vault;
import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.DynamoBulk;
import dev.ampwire.storage.aws.DynamoTable;
import dev.ampwire.storage.aws.TableSetup;
import dev.ampwire.storage.aws.Variable;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Copies a data folder into a new table. The table has no stream until a deployment adopts it, so the copy causes no events,
 * and no timer meets half of the records.
 */
public final class TableRestore {
    private static final int PAGE_ITEMS = 250;
    private static final int CHANGES_PER_BATCH = 100;

    private final String name;
    private final AwsEnvironment aws;
    private final Table table;
    private final DynamoBulk target;
    private final PrintStream out;
    private final Clock clock;

    public TableRestore(OperatorEnvironment operator, String name, PrintStream out, Clock clock) {
        this.name = name;
        this.aws = operator.naming(Map.of(Variable.TABLE, name));
        this.table = new DynamoTable(aws);
        this.target = new DynamoBulk(aws);
        this.out = out;
        this.clock = clock;
    }

    /** Goes on where an earlier run stopped. Returns the ARN of the secret that holds the master key. */
    public String from(Path data) throws IOException, SQLException, InterruptedException {
        DataFolder.require(data);
        try (DataFolder folder =
                        DataFolder.open(data, "Stop it first, since a server that goes on would part from the copy.");
                Database database = new Database(folder.resolve(DataFolder.DATABASE))) {
            String masterKey = FolderKeyStore.masterKeyIn(folder);
            Vault vault = new Vault(any -> masterKey);
            SqliteTable stored = new SqliteTable(database);
            if (!new MasterKeyFingerprint(stored, vault).fits()) {
                throw new StartupException(folder.resolve(FolderKeyStore.MASTER_FILE)
                        + " is not the master key of the database beside it.");
            }
            stored.fileAll();
            SqliteBulk source = new SqliteBulk(database);
            SqliteBulk.Summary summary = source.summary();
            RestoreProgress progress =
                    begin(vault.hash("restore", summary.toString().getBytes(UTF_8)));
            String secret = new MasterKeySecret(aws).store(name, masterKey);
            if (!progress.done()) {
                long copied = copyItems(source, progress, new Progress(out, clock, summary.items()));
                carryChanges(source);
                new MasterKeyFingerprint(table, vault).fitsFromNowOn(clock.instant());
                new RestoreProgress(progress.source(), null, copied, true).storeIn(table, clock.instant());
            }
            out.printf(Locale.ROOT, "The table %s has all %,d records of %s.%n", name, summary.items(), data);
            return secret;
        }
    }

    private RestoreProgress begin(String source) {
        TableSetup setup = new TableSetup(aws);
        Optional<TableSetup.Description> existing = setup.describe();
        if (existing.filter(TableSetup.Description::hasStream).isPresent()) {
            throw new StartupException(
                    "The table " + name + " has a stream, so a deployment has used it. Name a new table.");
        }
        if (existing.isEmpty()) {
            out.println("Creating the table " + name + " in " + aws.region());
            setup.create();
        }
        setup.awaitActive();
        Optional<RestoreProgress> earlier = RestoreProgress.in(table);
        if (earlier.isPresent()) {
            if (!earlier.get().source().equals(source)) {
                throw new StartupException(
                        "The table " + name
                                + " was filled from another folder, or from this one before it last changed. Name a new table.");
            }
            out.printf(
                    Locale.ROOT, "Going on after %,d records%n", earlier.get().copied());
            return earlier.get();
        }
        if (!target.after(null).items().isEmpty()) {
            throw new StartupException("The table " + name + " has records already. Name a new table.");
        }
        RestoreProgress first = new RestoreProgress(source, null, 0, false);
        first.storeIn(table, clock.instant());
        return first;
    }

    private long copyItems(SqliteBulk source, RestoreProgress from, Progress shown) {
        long copied = from.copied();
        List<Item> page = source.itemsAfter(from.last(), PAGE_ITEMS);
        while (!page.isEmpty()) {
            target.store(page);
            copied += page.size();
            Key last = page.get(page.size() - 1).key();
            new RestoreProgress(from.source(), last, copied, false).storeIn(table, clock.instant());
            shown.reached(copied);
            page = source.itemsAfter(last, PAGE_ITEMS);
        }
        return copied;
    }

    /** Their events and bills are still owed. */
    private void carryChanges(SqliteBulk source) {
        for (List<LoggedChanges> rows = source.changesAfter(0);
                !rows.isEmpty();
                rows = source.changesAfter(rows.get(rows.size() - 1).id())) {
            List<Change> changes =
                    rows.stream().flatMap(row -> row.changes().stream()).toList();
            for (List<Change> batch : AwsCalls.batches(changes, CHANGES_PER_BATCH)) {
                AwsCalls.batches(CarriedChanges.items(batch, clock.instant()), PAGE_ITEMS)
                        .forEach(target::store);
            }
        }
    }
}
