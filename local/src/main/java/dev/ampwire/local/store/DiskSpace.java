package dev.ampwire.local.store;

import dev.ampwire.sqlite.Database;
import java.io.File;
import java.nio.file.Path;

/**
 * The disk of a data folder at one moment, in bytes.
 *
 * @param reusable inside the database, whose file does not shrink when records are deleted
 */
record DiskSpace(long total, long free, long reusable) {
    static DiskSpace of(Path folder, Database database) {
        long reusable = database.read(sql -> sql.select(
                        "SELECT freelist_count * page_size FROM pragma_freelist_count, pragma_page_size",
                        row -> row.getLong(1)))
                .get(0);
        File disk = folder.toFile();
        return new DiskSpace(disk.getTotalSpace(), disk.getUsableSpace(), reusable);
    }

    /** What new records can still take. */
    long room() {
        return free + reusable;
    }
}
