package dev.ampwire.local.export;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.partners.Party;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** Writes one module of an OCPI platform to a file, or to standard output. */
@Command(
        name = "export",
        description = "Exports a module of any OCPI 2.2.1 or 2.1.1 platform.",
        sortOptions = false,
        showDefaultValues = true)
public final class Export implements Callable<Integer> {
    @Parameters(
            paramLabel = "MODULE",
            showDefaultValue = Visibility.NEVER,
            description = "locations, tariffs, sessions, cdrs or tokens.")
    private String module = "";

    @Option(names = "--url", description = "The platform's versions endpoint.")
    private String url = "http://127.0.0.1:8080/ocpi/versions";

    @Option(
            names = "--token",
            defaultValue = "${env:AMPWIRE_OCPI_TOKEN}",
            showDefaultValue = Visibility.NEVER,
            description = "The token that the platform gave out. Or set AMPWIRE_OCPI_TOKEN.")
    private @Nullable String token;

    @Option(
            names = "--ocpi-version",
            paramLabel = "VERSION",
            description = "2.2.1 or 2.1.1, instead of the newest that it offers.")
    private @Nullable String version;

    @Option(names = "--party", paramLabel = "NL-ABC", description = "Who asks, for the routing headers.")
    private @Nullable String party;

    @Option(names = "--to-party", paramLabel = "NL-ABC", description = "Who is asked.")
    private @Nullable String toParty;

    @Option(names = "--from", paramLabel = "TIME", description = "Only what was last updated since this date or time.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Only what was last updated before it.")
    private @Nullable String to;

    @Option(
            names = "--privacy-pass",
            split = ",",
            paramLabel = "PATH",
            description =
                    "Fields to show although they are sensitive or unknown, such as charging_periods.dimensions. A dot shows all.")
    private @Nullable List<String> passed;

    @Option(names = "--join-locations", description = "Give each session or CDR its location, in the field location.")
    private boolean join;

    @Option(names = "--format", description = "jsonl or csv. The default is csv for an --output that ends in .csv.")
    private @Nullable String format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Instead of standard output.")
    private @Nullable Path output;

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description = "Continue from the export that this file remembers, and update it.")
    private @Nullable Path state;

    @Option(names = "--page-size", paramLabel = "N", description = "Objects to ask for at once.")
    private int pageSize = 100;

    @Option(names = "--quiet", description = "Show no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws InterruptedException {
        try {
            export();
            return 0;
        } catch (ExportException e) {
            System.err.println("ampwire: " + e.getMessage());
        } catch (IOException | UncheckedIOException e) {
            System.err.println("ampwire: A file cannot be read or written: " + e.getMessage());
        }
        return 1;
    }

    private void export() throws IOException, InterruptedException {
        checkOptions();
        Optional<Instant> since = time("--from", from);
        String until = time("--to", to).map(time -> "&date_to=" + time).orElse("");
        OcpiPlatformClient platform = new OcpiPlatformClient(requireNonNull(token), routing());
        OcpiPlatformClient.Endpoints endpoints = platform.discover(
                url,
                version == null
                        ? List.of(OcpiVersion.values())
                        : List.of(OcpiVersion.numbered(version).orElseThrow()));
        URI endpoint = endpoints.of(module);
        Optional<ExportCheckpoint> checkpoint = state == null
                ? Optional.empty()
                : Optional.of(new ExportCheckpoint(
                        state,
                        Stream.of(endpoint.toString(), party, toParty)
                                .filter(Objects::nonNull)
                                .collect(Collectors.joining(" ")),
                        endpoints.at()));
        LocationJoin locations = new LocationJoin();
        if (join) {
            read(platform, "locations", endpoints.of("locations"), "", locations::add);
        }
        // 2.1.1 requires a first date for sessions.
        String dates = checkpoint
                        .flatMap(ExportCheckpoint::from)
                        .or(() -> since)
                        .or(() -> Optional.of(Instant.EPOCH).filter(epoch -> module.equals("sessions")))
                        .map(time -> "&date_from=" + time)
                        .orElse("")
                + until;
        FieldRedactor redactor = new FieldRedactor(module, requireNonNullElse(passed, List.of()));
        try (DiskBuffer buffer =
                new DiskBuffer(format == null ? String.valueOf(output).endsWith(".csv") : format.equals("csv"))) {
            read(platform, module, endpoint, dates, object -> {
                boolean inRange = since.isEmpty()
                        || ExportCheckpoint.time(object.path("last_updated").asString(""))
                                .filter(since.get()::isAfter)
                                .isEmpty();
                if (inRange && checkpoint.map(known -> known.note(object)).orElse(true)) {
                    buffer.add(redactor.filter(join ? locations.apply(object) : object));
                }
            });
            // System.out would hide a broken pipe, and the state would then be saved for objects that nobody got.
            if (output == null) {
                buffer.writeTo(new FileOutputStream(FileDescriptor.out));
            } else {
                buffer.writeTo(output);
            }
            if (checkpoint.isPresent()) {
                checkpoint.get().save();
            }
            show("Exported " + buffer.count() + " " + module + " of OCPI "
                    + endpoints.version().number() + ".");
        }
    }

    private void read(OcpiPlatformClient platform, String what, URI endpoint, String dates, Consumer<JsonNode> each)
            throws InterruptedException {
        AtomicLong read = new AtomicLong();
        platform.read(endpoint, "limit=" + pageSize + dates, (page, total) -> {
            page.forEach(each);
            show("Read " + read.addAndGet(page.size()) + (total.isEmpty() ? "" : " of " + total) + " " + what);
        });
    }

    private void checkOptions() {
        check(
                FieldRedactor.modules().contains(module),
                "MODULE must be one of " + String.join(", ", FieldRedactor.modules()) + ".");
        check(
                token != null && token.matches("[!-~]+"),
                "Give the platform's token, in printable ASCII, with --token or AMPWIRE_OCPI_TOKEN.");
        check(version == null || OcpiVersion.numbered(version).isPresent(), "--ocpi-version must be 2.2.1 or 2.1.1.");
        check(format == null || format.matches("jsonl|csv"), "--format must be jsonl or csv.");
        check(pageSize >= 1 && pageSize <= 10_000, "--page-size must be 1 to 10000.");
        check(!join || module.matches("sessions|cdrs"), "--join-locations is for sessions and cdrs.");
        check(state == null || to == null, "--to cannot go with --state, which exports up to now.");
        if (output != null) {
            check(
                    Files.exists(output)
                            ? Files.isRegularFile(output)
                            : Files.isDirectory(
                                    requireNonNull(output.toAbsolutePath().getParent())),
                    "--output must be a plain file in a folder that exists.");
            check(
                    state == null || !(Files.exists(output) || output.equals(state)),
                    output + " is taken. With --state it would lose the earlier objects, so name a new file.");
        }
    }

    private Map<String, String> routing() {
        Map<String, String> headers = new HashMap<>(headers("--party", party, "from"));
        headers.putAll(headers("--to-party", toParty, "to"));
        return headers;
    }

    private static Map<String, String> headers(String option, @Nullable String name, String side) {
        check(name == null || name.matches("[A-Za-z]{2}[-*][A-Za-z0-9]{3}"), option + " must be like NL-ABC.");
        return name == null ? Map.of() : new Party(name.substring(0, 2), name.substring(3)).headers(side);
    }

    private static Optional<Instant> time(String option, @Nullable String text) {
        return Optional.ofNullable(text)
                .map(given -> ExportCheckpoint.time(given)
                        .orElseThrow(() -> new ExportException(
                                option + " must be a date, or a time such as 2026-01-05T11:00:00Z.")));
    }

    private static void check(boolean condition, String otherwise) {
        if (!condition) {
            throw new ExportException(otherwise);
        }
    }

    private void show(String line) {
        if (!quiet) {
            System.err.println(line);
        }
    }
}
