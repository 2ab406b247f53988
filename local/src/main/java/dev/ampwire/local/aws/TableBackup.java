package dev.ampwire.local.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.aws.RestoreProgress;
import dev.ampwire.local.StartupException;
import dev.ampwire.local.store.DataFolder;
import dev.ampwire.local.store.DataFolderBackup;
import dev.ampwire.local.store.FolderKeyStore;
import dev.ampwire.model.Json;
import dev.ampwire.sqlite.Database;
import dev.ampwire.sqlite.SqliteBulk;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.MasterKeyFingerprint;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.Vault;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.DynamoBulk;
import dev.ampwire.storage.aws.DynamoTable;
import dev.ampwire.storage.aws.SecretsKeyStore;
import dev.ampwire.storage.aws.TableSetup;
import dev.ampwire.storage.aws.Variable;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies a table and its master key into a new data folder, whose change log stays empty, so that no event is sent again. */
public final class TableBackup {
    private static final String POSITION_FILE = "position.json";

    private final String name;
    private final AwsEnvironment aws;
    private final PrintStream out;
    private final Clock clock;

    /**
     * @param table as {@link TableSetup.Description#identity}
     * @param last the last item that is stored, with all before it
     * @param changed how many of the items were written after the copy began
     */
    private record Position(
            String table, Instant startedAt, @Nullable Key last, long copied, long changed) {}

    public TableBackup(OperatorEnvironment operator, String name, String masterKeyArn, PrintStream out, Clock clock) {
        this.name = name;
        this.aws = operator.naming(Map.of(Variable.TABLE, name, Variable.MASTER_KEY_SECRET, masterKeyArn));
        this.out = out;
        this.clock = clock;
    }

    /** Goes on where an earlier run stopped. The copy gets its key and its name only when it is whole. */
    public void to(Path copy) throws IOException, SQLException, InterruptedException {
        DataFolderBackup.requireNew(copy);
        TableSetup.Description table = new TableSetup(aws)
                .describe()
                .orElseThrow(() -> new StartupException(aws.region() + " has no table " + name + "."));
        String masterKey = masterKey();
        Path draft = copy.resolveSibling(copy.getFileName() + ".partial");
        Position end;
        try (DataFolder folder = DataFolder.open(draft, "That is another backup into " + copy + ".")) {
            Path file = folder.resolve(POSITION_FILE);
            Position start = Files.exists(file)
                    ? Json.read(Files.readAllBytes(file), Position.class)
                    : new Position(table.identity(), clock.instant(), null, 0, 0);
            if (!start.table().equals(table.identity())
                    || (Files.notExists(file) && Files.exists(folder.resolve(DataFolder.DATABASE)))) {
                throw new StartupException(draft + " holds other data. Delete it, or name another folder.");
            }
            out.println("Copying " + name + " into " + copy + ". If this stops, name that folder to go on.");
            if (start.copied() > 0) {
                out.printf(Locale.ROOT, "Going on after %,d records%n", start.copied());
            }
            folder.write(POSITION_FILE, Json.bytes(start));
            try (Database database = new Database(folder.resolve(DataFolder.DATABASE))) {
                end = copyItems(
                        start, new SqliteBulk(database), folder, new Progress(out, clock, table.roughItemCount()));
            }
            folder.write(FolderKeyStore.MASTER_FILE, (masterKey + "\n").getBytes(UTF_8));
        }
        Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
        Files.delete(copy.resolve(POSITION_FILE));
        out.printf(Locale.ROOT, "%s has all %,d records of the table %s.%n", copy, end.copied(), name);
        if (end.changed() > 0) {
            out.printf(
                    Locale.ROOT,
                    "The table was in use: at least %,d records changed meanwhile, so the copy is not of one moment."
                            + " For one that is, back up a point-in-time restore of the table.%n",
                    end.changed());
        }
    }

    private String masterKey() {
        Table table = new DynamoTable(aws);
        if (RestoreProgress.isUnfinishedIn(table)) {
            throw new StartupException(
                    "The restore into " + name + " is not finished, so it has only a part of the records.");
        }
        KeyStore keys = new SecretsKeyStore(aws, Set.of(KeyStore.Name.MASTER_KEY), clock);
        if (!new MasterKeyFingerprint(table, new Vault(keys)).fits()) {
            throw new StartupException("--master-key-arn does not name the master key of the table " + name + ".");
        }
        return keys.secret(KeyStore.Name.MASTER_KEY);
    }

    /** The position follows the items to the disk, and never passes the last page, so a repeated page does no harm. */
    private Position copyItems(Position start, SqliteBulk target, DataFolder folder, Progress shown)
            throws IOException {
        DynamoBulk source = new DynamoBulk(aws);
        Position at = start;
        while (true) {
            DynamoBulk.Page page = source.after(at.last());
            List<Item> items = page.items().stream()
                    .filter(item -> !item.key().equals(RestoreProgress.KEY))
                    .toList();
            target.store(items);
            long changed = items.stream()
                    .filter(item -> item.writtenAt().isAfter(start.startedAt()))
                    .count();
            at = new Position(
                    at.table(), at.startedAt(), page.last(), at.copied() + items.size(), at.changed() + changed);
            if (page.last() == null) {
                return at;
            }
            folder.write(POSITION_FILE, Json.bytes(at));
            shown.reached(at.copied());
        }
    }
}
