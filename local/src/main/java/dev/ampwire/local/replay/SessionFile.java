package dev.ampwire.local.replay;

import dev.ampwire.functions.csv.DecodedFile;
import dev.ampwire.functions.csv.Sheet;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.local.StartupException;
import dev.ampwire.simulator.plan.RecordedSession;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The sessions in a CSV file.
 *
 * @param notes what the reader chose or assumed, for the user to check
 */
public record SessionFile(List<RecordedSession> sessions, List<String> notes) {
    private static final int MAX_ROWS = 200_000;
    private static final int MAX_MEGABYTES = 50;

    /**
     * What a file does not say about itself.
     *
     * @param prefix goes before each station's id
     * @param zone of times without an offset
     * @param dateOrder {@code dmy} or {@code mdy}
     * @param origin of times in minutes
     * @param now no session may end later
     */
    public record Options(
            String prefix,
            ZoneId zone,
            @Nullable String dateOrder,
            Instant origin,
            @Nullable Charset encoding,
            Instant now) {}

    /** @throws StartupException that names the line, the column and the cause of each fault */
    public static SessionFile read(Path file, Options options) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
            if (bytes.length > MAX_MEGABYTES << 20) {
                throw new Problem(413, "The file is larger than " + MAX_MEGABYTES + " MiB. Replay it in parts.");
            }
            DecodedFile decoded = DecodedFile.of(bytes, Optional.ofNullable(options.encoding()));
            Sheet sheet = Sheet.read(decoded.text(), MAX_ROWS, row -> new SessionColumns(row).fit())
                    .orElseThrow(
                            () -> new Problem(422, "The file has no header row such as station,start,end,energy_kwh"));
            return new SessionRows(sheet, decoded.guessed(), options).read();
        } catch (IOException e) {
            throw new StartupException(file + (Files.exists(file) ? " cannot be read" : " does not exist"), e);
        } catch (Problem problem) {
            throw new StartupException(file + ": " + problem.detail().replaceAll("[\\p{Cc}&&[^\\n]]", " "), problem);
        }
    }
}
