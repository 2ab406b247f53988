package dev.ampwire.local.check;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.local.StartupException;
import dev.ampwire.local.check.account.BeforeDeploy;
import dev.ampwire.local.check.account.DeploySettings;
import dev.ampwire.local.check.account.DockerCheck;
import dev.ampwire.local.check.aws.AwsAccount;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs a {@link DeploymentProbe} and reports on each hop, or runs {@link BeforeDeploy}. */
@Command(
        name = "check",
        description = {
            "Tries a deployment from end to end, with a temporary test station, and says which hop fails.",
            "With --before-deploy it reads an AWS account instead, and says what would fail in a deploy."
        },
        sortOptions = false)
public final class Check implements Callable<Integer> {
    @Option(names = "--api", paramLabel = "URL", description = "The API's address, such as the ApiUrl output.")
    private @Nullable String api;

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
            names = "--client-certificate-url",
            paramLabel = "URL",
            description = "Where a proxy serves security profile 3, such as the ClientCertificateUrl output; or none."
                    + " Default: port 8443, if stations connect on 443.")
    private @Nullable String certificateUrl;

    @Option(
            names = "--wait-seconds",
            paramLabel = "N",
            description = "How long to wait for each hop. Default: ${DEFAULT-VALUE}.")
    private int waitSeconds = 60;

    @Option(names = "--before-deploy", description = "Reads the AWS account, and changes nothing.")
    private boolean beforeDeploy;

    @Option(
            names = {"-c", "--context"},
            paramLabel = "NAME=VALUE",
            description = "A setting, as for cdk deploy. Default: those in cdk.json.")
    private Map<String, String> context = new LinkedHashMap<>();

    @Option(names = "--profile", paramLabel = "NAME", description = "The AWS profile, as for cdk deploy.")
    private @Nullable String profile;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        if (beforeDeploy == (api != null)) {
            throw misuse("Give either --api or --before-deploy.");
        }
        if (beforeDeploy ? stationUrl != null || certificateUrl != null : profile != null || !context.isEmpty()) {
            throw misuse("-c and --profile go with --before-deploy, and the addresses of stations with --api.");
        }
        if (waitSeconds < 1) {
            throw new StartupException("--wait-seconds must be at least 1.");
        }
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        return api == null ? checkAccount(out) : checkDeployment(api, out);
    }

    private int checkAccount(PrintWriter out) {
        Map<String, String> variables = System.getenv();
        Path home = Path.of(variables.getOrDefault("HOME", System.getProperty("user.home")));
        return new BeforeDeploy(
                        DeploySettings.read(Path.of(""), home, context),
                        AwsAccount.of(variables, profile),
                        DockerCheck.of(variables, Duration.ofSeconds(waitSeconds)))
                .report(out);
    }

    private int checkDeployment(String apiUrl, PrintWriter out) {
        if (key == null || !key.strip().matches("[ -~]+")) {
            throw new StartupException("Give an API key with --key, or in AMPWIRE_ADMIN_KEY.");
        }
        DeploymentProbe probe = new DeploymentProbe(
                address("--api", apiUrl, "http").replaceAll(ApiRouter.BASE + "$", ""),
                key.strip(),
                stationUrl == null ? null : address("--station-url", stationUrl, "ws"),
                certificateUrl(),
                Duration.ofSeconds(waitSeconds));
        try {
            boolean works = probe.hops().stream().allMatch(hop -> passes(hop, out));
            out.println(works ? "The deployment works." : "The deployment does not work.");
            return works ? 0 : 1;
        } finally {
            probe.cleanUp().forEach(path -> out.println("Could not delete " + path + "."));
            out.flush();
        }
    }

    private @Nullable String certificateUrl() {
        if (certificateUrl == null || certificateUrl.equals(DeploymentProbe.NO_PORT)) {
            return certificateUrl;
        }
        if (!certificateUrl.startsWith("wss://")) {
            throw new StartupException("--client-certificate-url must be an address that starts with wss://, or none.");
        }
        return address("--client-certificate-url", certificateUrl, "ws");
    }

    private ParameterException misuse(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }

    private static boolean passes(DeploymentProbe.Hop hop, PrintWriter out) {
        long start = System.nanoTime();
        try {
            hop.attempt().run();
            out.printf("ok      %s (%d ms)%n", hop.name(), (System.nanoTime() - start) / 1_000_000);
            return true;
        } catch (HopSkippedException skipped) {
            out.printf("skipped %s%n        %s%n", hop.name(), skipped.getMessage());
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
