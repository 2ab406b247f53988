package dev.ampwire.local.aws;

import dev.ampwire.local.StartupException;
import dev.ampwire.local.check.account.UnreadableException;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.TableLayout;
import java.io.IOException;
import java.sql.SQLException;

/** Runs a copy to or from a table, and turns each way in which it can stop into one line. */
public final class TableCopy {

    public interface Work {
        void run() throws IOException, SQLException, InterruptedException;
    }

    private TableCopy() {}

    /** @param again what the user runs to go on */
    public static void run(String table, String again, Work work) throws InterruptedException {
        if (!table.matches(TableLayout.NAME)) {
            throw new StartupException(
                    "--table must be a table's name: 3 to 255 letters, digits, dots, hyphens or underscores.");
        }
        try {
            work.run();
        } catch (UnreadableException e) {
            throw new StartupException("AWS credentials are needed, and " + e.getMessage() + ".", e);
        } catch (IllegalArgumentException e) {
            throw new StartupException(String.valueOf(e.getMessage()), e);
        } catch (UnavailableException | IOException | SQLException e) {
            String cause = String.valueOf(e instanceof IOException ? e : e.getMessage())
                    .replaceAll("\\s+", " ");
            throw new StartupException(
                    "The copy stopped (" + cause + "). Once that is put right, run " + again + ".", e);
        }
    }
}
