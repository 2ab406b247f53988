package dev.ampwire.local.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ampwire.local.StartupException;
import dev.ampwire.model.Protocol;
import dev.ampwire.simulator.Fleet;
import dev.ampwire.simulator.plan.MeterKey;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.plan.Replay;
import dev.ampwire.simulator.plan.Security;
import dev.ampwire.simulator.report.Summary;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** Runs simulated stations, shows what they do, and ends with what each has metered. */
@Command(
        name = "simulate",
        description = "Runs simulated stations against any OCPP backend.",
        sortOptions = false,
        showDefaultValues = true)
final class Simulate implements Callable<Integer> {
    private static final int SECONDS_BETWEEN_TOTALS = 5;

    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--url", description = "The backend. Each station appends its id.")
    private URI url = URI.create("ws://127.0.0.1:9000/ocpp");

    @Option(names = "--stations", paramLabel = "N", description = "How many stations.")
    private int stations = 1;

    @Option(
            names = "--prefix",
            description =
                    "Their ids are this and a number from 1. If given with --sessions, it goes before the file's ids.")
    private String prefix = "SIM-";

    @Option(names = "--id", split = ",", description = "Their ids, instead of --stations and --prefix.")
    private @Nullable List<String> ids;

    @Option(names = "--protocol", description = "ocpp1.6, ocpp2.0.1 or ocpp2.1.")
    private String protocol = "ocpp1.6";

    @Option(
            names = "--password",
            defaultValue = "${env:AMPWIRE_STATION_PASSWORD}",
            showDefaultValue = Visibility.NEVER,
            description = "For security profiles 1 and 2. Or set AMPWIRE_STATION_PASSWORD.")
    private @Nullable String password;

    @Option(names = "--ca", paramLabel = "PEM", description = "Certificates to trust, instead of the JDK's.")
    private @Nullable Path ca;

    @Option(
            names = "--cert",
            paramLabel = "PEM",
            description = "The certificate for profile 3. {id} stands for the station's id.")
    private @Nullable Path certificate;

    @Option(names = "--key", paramLabel = "PEM", description = "Its PKCS #8 key, unless --cert holds it.")
    private @Nullable Path key;

    @Option(names = "--token", description = "What the drivers present.")
    private String token = "SIMULATOR";

    @Option(names = "--speed", paramLabel = "N", description = "Simulated seconds per real second.")
    private int speed = 60;

    @Option(
            names = "--charges",
            paramLabel = "N",
            description = "Charges per station. One, unless --duration or --remote-only is given.")
    private @Nullable Integer charges;

    @Option(
            names = "--duration",
            converter = Span.class,
            paramLabel = "TIME",
            description = "Real time after which to stop, such as 90s, 10m or 2h.")
    private @Nullable Duration duration;

    @Option(
            names = "--charge-time",
            converter = Span.class,
            paramLabel = "TIME",
            defaultValue = "45m",
            description = "Simulated time for which a car stays.")
    private Duration chargeTime = Duration.ZERO;

    @Option(names = "--remote-only", description = "Charge only when the backend starts it.")
    private boolean remoteOnly;

    @Mixin
    private ReplayOptions replayOptions = new ReplayOptions();

    @Option(
            names = "--list-stations",
            description = "Print the stations and the password as CSV for the API's import, and exit.")
    private boolean listStations;

    @Option(names = "--sign", description = "Sign the first and last reading of each charge (OCMF).")
    private boolean sign;

    @Option(
            names = "--meter-key",
            paramLabel = "PEM",
            description = "Sign with this key, which is made if it is missing.")
    private Path meterKeyFile = Path.of("ampwire-meter-key.pem");

    @Option(names = "--show-meter-key", description = "Print its public key in hex, and exit.")
    private boolean showMeterKey;

    @Option(names = "--json", description = "Print the summary as JSON, with every charge.")
    private boolean json;

    static final class Span implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            if (!text.matches("\\d{1,8}[smh]?")) {
                throw new TypeConversionException("'" + text + "' is not a time such as 90s, 10m or 2h");
            }
            return Duration.parse("PT" + text + (text.matches("\\d+") ? "s" : ""));
        }
    }

    @Override
    public Integer call() throws InterruptedException, ExecutionException {
        try {
            if (showMeterKey) {
                System.out.println(MeterKey.keptIn(meterKeyFile).publicKeyHex());
                return 0;
            }
            Plan plan = plan();
            if (listStations) {
                printStations(plan);
                return 0;
            }
            return run(plan).isClean() ? 0 : 1;
        } catch (IllegalArgumentException e) {
            throw new StartupException(String.valueOf(e.getMessage()), e);
        }
    }

    private Plan plan() {
        ParseResult given = requireNonNull(spec).commandLine().getParseResult();
        Plan.Builder builder = Plan.against(url)
                .protocol(Protocol.of(protocol)
                        .or(() -> Protocol.of("ocpp" + protocol))
                        .orElseThrow(() -> new StartupException("--protocol must be ocpp1.6, ocpp2.0.1 or ocpp2.1")))
                .security(new Security(password, ca, certificate, key))
                .token(token)
                .speed(speed)
                .duration(duration)
                .chargeTime(chargeTime)
                .remoteOnly(remoteOnly)
                .charges(charges == null && duration == null && !remoteOnly ? Integer.valueOf(1) : charges);
        Replay replay = replayOptions.load(given, prefix);
        if (sign || given.hasMatchedOption("--meter-key")) {
            builder.sign(MeterKey.keptIn(meterKeyFile));
        }
        if (replay != null) {
            return builder.replay(replay).build();
        }
        return (ids == null ? builder.stations(prefix, stations) : builder.stations(ids)).build();
    }

    /** In UTF-8 whatever the terminal's encoding, since it is meant for the API. */
    private void printStations(Plan plan) {
        StringBuilder csv = new StringBuilder(password == null ? "stationId\n" : "stationId,password\n");
        for (String id : plan.stationIds()) {
            csv.append(quoted(id))
                    .append(password == null ? "" : "," + quoted(password))
                    .append('\n');
        }
        System.out.writeBytes(csv.toString().getBytes(UTF_8));
        System.out.flush();
    }

    private static String quoted(String cell) {
        return cell.matches("[\\w.:-]+") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    private Summary run(Plan plan) throws InterruptedException, ExecutionException {
        if (plan.meterKey() != null) {
            System.err.println("Readings are signed with " + meterKeyFile + ", whose public key is "
                    + plan.meterKey().publicKeyHex());
        }
        SimulationReport report = new SimulationReport(plan, json);
        Fleet fleet = Fleet.start(plan, report::step);
        // A hook prints the summary, so that it also comes after Ctrl-C.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            fleet.close();
                            report.end(fleet.finished().join());
                        },
                        "summary"));
        while (true) {
            try {
                return fleet.finished().get(SECONDS_BETWEEN_TOTALS, TimeUnit.SECONDS);
            } catch (TimeoutException running) {
                report.soFar(fleet.summary().get());
            }
        }
    }
}
