package dev.ampwire.local.cli;

import dev.ampwire.functions.csv.SheetTimes;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.local.StartupException;
import dev.ampwire.local.replay.SessionFile;
import dev.ampwire.simulator.plan.Replay;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options of {@code simulate} that describe a replay. */
final class ReplayOptions {
    private static final List<String> ONLY_WITH =
            List.of("--sample-interval", "--no-samples", "--time-zone", "--date-order", "--origin", "--encoding");
    private static final List<String> ONLY_WITHOUT =
            List.of("--stations", "--id", "--speed", "--charges", "--charge-time", "--remote-only");

    enum DateOrder {
        dmy,
        mdy
    }

    @Option(
            names = "--sessions",
            paramLabel = "CSV",
            description = "Replay the sessions in this file, with columns such as station, start, end and energy_kwh.")
    private @Nullable Path file;

    @Option(
            names = "--sample-interval",
            converter = Simulate.Span.class,
            paramLabel = "TIME",
            defaultValue = "15m",
            description = "Time between the readings of a replay.")
    private Duration sampleInterval = Replay.DEFAULT_SAMPLE_INTERVAL;

    @Option(names = "--no-samples", description = "Replay with readings only at the start and the end.")
    private boolean noSamples;

    @Option(names = "--time-zone", paramLabel = "ZONE", description = "Of the file's times that have no offset.")
    private ZoneId zone = ZoneId.of("UTC");

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy or mdy, for dates such as 01/02/2024.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--origin", paramLabel = "TIME", description = "From which the file's minutes count.")
    private String origin = "2020-01-01T00:00";

    @Option(names = "--encoding", paramLabel = "NAME", description = "Of a file that is not Unicode.")
    private @Nullable Charset encoding;

    /** Reads the file, if one is given, and tells the user how it was read. */
    @Nullable
    Replay load(ParseResult given, String prefix) {
        for (String option : file == null ? ONLY_WITH : ONLY_WITHOUT) {
            if (given.hasMatchedOption(option)) {
                throw new StartupException(option + (file == null ? " needs" : " does not go with") + " --sessions");
            }
        }
        if (file == null) {
            return null;
        }
        if (noSamples && given.hasMatchedOption("--sample-interval")) {
            throw new StartupException("--sample-interval does not go with --no-samples");
        }
        String order = dateOrder == null ? null : dateOrder.name();
        SessionFile read = SessionFile.read(
                file,
                new SessionFile.Options(
                        given.hasMatchedOption("--prefix") ? prefix : "",
                        zone,
                        order,
                        originAt(order),
                        encoding,
                        Instant.now()));
        read.notes().forEach(note -> System.err.println(SimulationReport.printable(note)));
        return new Replay(read.sessions(), noSamples ? null : sampleInterval);
    }

    private Instant originAt(@Nullable String order) {
        try {
            return new SheetTimes(zone, order)
                    .read("--origin", SheetTimes.isDateOnly(origin) ? origin + " 00:00" : origin);
        } catch (Problem problem) {
            throw new StartupException("--origin must be a time such as 2019-03-01T08:00Z", problem);
        }
    }
}
