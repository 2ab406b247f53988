package dev.ampwire.local.check;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.local.StartupException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a {@link DeploymentProbe} and reports on each hop. */
@Command(
        name = "check",
        description = "Tries a deployment from end to end, with a temporary test station, and says which hop fails.",
        sortOptions = false)
public final class Check implements Callable<Integer> {
    @Option(
            names = "--api",
            required = true,
            paramLabel = "URL",
            description = "The API's address, such as the ApiUrl output.")
    private String api = "";

    @Option(
            names = "--key",
            paramLabel = "KEY",
            defaultValue = "${env:AMPWIRE_ADMIN_KEY}",
            description = "An API key. Default: AMPWIRE_ADMIN_KEY.")
    private @Nullable String key;

    @Option(
            names = "--station-url",
            paramLabel = "URL",
            description = "Where stations connect, up to their id. Default: what the deployment says.")
    private @Nullable String stationUrl;

    @Option(
            names = "--wait-seconds",
            paramLabel = "N",
            description = "How long to wait for each hop. Default: ${DEFAULT-VALUE}.")
    private int waitSeconds = 60;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        if (key == null || !key.strip().matches("[ -~]+")) {
            throw new StartupException("Give an API key with --key, or in AMPWIRE_ADMIN_KEY.");
        }
        if (waitSeconds < 1) {
            throw new StartupException("--wait-seconds must be at least 1.");
        }
        DeploymentProbe probe = new DeploymentProbe(
                address("--api", api, "http").replaceAll(ApiRouter.BASE + "$", ""),
                key.strip(),
                stationUrl == null ? null : address("--station-url", stationUrl, "ws"),
                Duration.ofSeconds(waitSeconds));
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        try {
            boolean works = probe.hops().stream().allMatch(hop -> passes(hop, out));
            out.println(works ? "The deployment works." : "The deployment does not work.");
            return works ? 0 : 1;
        } finally {
            probe.cleanUp().forEach(path -> out.println("Could not delete " + path + "."));
            out.flush();
        }
    }

    private static boolean passes(DeploymentProbe.Hop hop, PrintWriter out) {
        long start = System.nanoTime();
        try {
            hop.attempt().run();
            out.printf("ok      %s (%d ms)%n", hop.name(), (System.nanoTime() - start) / 1_000_000);
            return true;
        } catch (HopFailedException failure) {
            out.printf(
                    "FAILED  %s%n        %s%n        Look at %s.%n", hop.name(), failure.getMessage(), hop.suspects());
            return false;
        }
    }

    private static String address(String flag, String url, String scheme) {
        if (!url.matches(scheme + "s?://([A-Za-z0-9.-]+|\\[[0-9A-Fa-f:]+])(:[0-9]{1,5})?(/[\\w./-]*)?")) {
            throw new StartupException(
                    flag + " must be an address that starts with " + scheme + ":// or " + scheme + "s://.");
        }
        return url.replaceAll("/+$", "");
    }
}
