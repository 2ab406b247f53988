package dev.ampwire.local.store;

import dev.ampwire.local.StartupException;
import dev.ampwire.sqlite.SqliteConnection;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;

/** Copies a data folder as it is at one moment, while a server goes on writing to it. */
public final class DataFolderBackup {
    private DataFolderBackup() {}

    /** The copy is a data folder itself. It gets its name only when it is whole. */
    public static void take(Path data, Path copy) {
        Path database = data.resolve(DataFolder.DATABASE);
        DataFolder.require(data);
        requireNew(copy);
        Path draft = copy.resolveSibling(
                copy.getFileName() + ".partial-" + ProcessHandle.current().pid());
        try (SqliteConnection sql = new SqliteConnection(database, 2 * 1024)) {
            DataFolder.create(draft);
            sql.run(
                    "VACUUM INTO ?",
                    draft.resolve(DataFolder.DATABASE).toAbsolutePath().toString());
            for (String key : List.of(FolderKeyStore.MASTER_FILE, FolderKeyStore.ADMIN_FILE)) {
                if (Files.exists(data.resolve(key))) {
                    Files.copy(data.resolve(key), draft.resolve(key), StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
            sync(draft);
            Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | SQLException e) {
            throw new StartupException(
                    "The backup failed (" + e.getMessage() + "). Delete " + draft + " if it is there.", e);
        }
    }

    public static void requireNew(Path copy) {
        if (Files.exists(copy)) {
            throw new StartupException(copy + " exists already. Name a new folder.");
        }
    }

    private static void sync(Path folder) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
        }
    }
}
