package dev.ampwire.local.store;

import dev.ampwire.local.StartupException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** The folder that holds all of a server's state. One process has it at a time. */
public final class DataFolder implements AutoCloseable {
    public static final String DATABASE = "ampwire.db";

    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    public static DataFolder open(Path path) {
        return open(path, "Stop it, or choose another with --data.");
    }

    /** @param advice for when another process has the folder */
    public static DataFolder open(Path path, String advice) {
        try {
            create(path);
            FileChannel channel =
                    FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(channel)) {
                channel.close();
                throw new StartupException("The data folder " + path + " is locked by another Ampwire. " + advice);
            }
            return new DataFolder(path, channel);
        } catch (IOException e) {
            throw new StartupException(
                    "Cannot use " + path + " as the data folder ("
                            + e.getClass().getSimpleName() + ": " + e.getMessage() + ").",
                    e);
        }
    }

    /** Throws a {@link StartupException} unless a server has stored its state there. */
    public static void require(Path path) {
        if (!Files.isRegularFile(path.resolve(DATABASE))
                || !Files.isRegularFile(path.resolve(FolderKeyStore.MASTER_FILE))) {
            throw new StartupException(
                    path + " is not a data folder, which has " + DATABASE + " and " + FolderKeyStore.MASTER_FILE + ".");
        }
    }

    /** Makes a folder that only its owner can enter, unless it exists. */
    public static void create(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
            restrict(path, "rwx------");
        }
    }

    private static void restrict(Path path, String permissions) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    /** Puts a file in place whole or not at all, for its owner's eyes only. */
    public void write(String name, byte[] content) throws IOException {
        Path draft = Files.createTempFile(path, name, null);
        restrict(draft, "rw-------");
        Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
