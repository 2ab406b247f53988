package dev.ampwire.local.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.local.StartupException;
import dev.ampwire.storage.KeyStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Keeps each secret in a file of the data folder, made at the first start. */
public final class FolderKeyStore implements KeyStore {
    public static final String ADMIN_FILE = "admin.key";
    public static final String MASTER_FILE = "master.key";

    private final String adminKey;
    private final String masterKey;

    /** @param givenAdminKey is used instead of a stored one, and is not stored */
    public FolderKeyStore(DataFolder folder, @Nullable String givenAdminKey) {
        if (Files.exists(folder.resolve(DataFolder.DATABASE)) && !Files.exists(folder.resolve(MASTER_FILE))) {
            throw new StartupException(folder.resolve(MASTER_FILE)
                    + " is missing, and the stored passwords and secrets need it. Restore it from a backup.");
        }
        this.masterKey = readOrMake(folder, MASTER_FILE);
        this.adminKey = givenAdminKey == null ? readOrMake(folder, ADMIN_FILE) : givenAdminKey;
    }

    /** Of a folder that has one. */
    public static String masterKeyIn(DataFolder folder) {
        return readOrMake(folder, MASTER_FILE);
    }

    @Override
    public String secret(Name name) {
        return switch (name) {
            case ADMIN_KEY -> adminKey;
            case MASTER_KEY -> masterKey;
        };
    }

    private static String readOrMake(DataFolder folder, String name) {
        Path file = folder.resolve(name);
        try {
            if (!Files.exists(file)) {
                byte[] random = new byte[32];
                new SecureRandom().nextBytes(random);
                folder.write(name, (HexFormat.of().formatHex(random) + "\n").getBytes(UTF_8));
            }
            String secret = Files.readString(file).strip();
            if (secret.isEmpty()) {
                throw new StartupException(file + " is empty.");
            }
            return secret;
        } catch (IOException e) {
            throw new StartupException("Cannot read or write " + file + " (" + e.getMessage() + ").", e);
        }
    }
}
