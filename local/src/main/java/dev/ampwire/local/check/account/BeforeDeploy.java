package dev.ampwire.local.check.account;

import dev.ampwire.local.check.account.Finding.Verdict;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Runs every check that comes before a deploy, and reports on each. It changes nothing. */
public record BeforeDeploy(DeploySettings settings, Account account, DockerCheck docker) {
    private static final String CREDENTIALS = "Credentials";

    /** Picocli has 2 for a wrong flag. */
    private static final int COULD_NOT_TELL = 3;

    /** Returns the exit code. */
    public int report(PrintWriter out) {
        out.printf("Stage %s, with the topic root %s.%n", settings.stage(), settings.topicRoot());
        List<Verdict> verdicts = new ArrayList<>();
        run(finding -> {
            verdicts.add(finding.verdict());
            out.println(finding.lines());
            out.flush();
        });
        Verdict worst = verdicts.stream().max(Comparator.naturalOrder()).orElseThrow();
        out.println(
                switch (worst) {
                    case FAILED -> "Something would fail.";
                    case UNKNOWN -> "Nothing that could be read would fail, but the check is not complete.";
                    case OK, NOTE -> "Nothing was found that would fail.";
                });
        out.flush();
        return worst == Verdict.FAILED ? 1 : worst == Verdict.UNKNOWN ? COULD_NOT_TELL : 0;
    }

    private void run(Consumer<Finding> found) {
        found.accept(docker.run());
        String region = account.region().orElse(null);
        if (region == null) {
            found.accept(Finding.failed(
                    "Region", "none is set, so the account was not read", "Set AWS_REGION, or the profile's region."));
            return;
        }
        Finding credentials = Finding.of(CREDENTIALS, () -> credentials(region));
        found.accept(credentials);
        if (credentials.verdict() != Verdict.OK) {
            return;
        }
        found.accept(new BootstrapCheck(account, settings).run());
        new RegionCheck(account, region).run().forEach(found);
        found.accept(new ConcurrencyCheck(account, settings).run());
        found.accept(new TopicRootCheck(account, settings).run());
        found.accept(new AdoptionCheck(account, settings).run());
        new LeftoversCheck(account, settings).run().forEach(found);
    }

    private Finding credentials(String region) {
        try {
            return Finding.ok(CREDENTIALS, account.caller() + " in " + region);
        } catch (UnreadableException e) {
            return switch (e.reason()) {
                case CREDENTIALS ->
                    Finding.failed(
                            CREDENTIALS,
                            e.getMessage() + ", so the account was not read",
                            "Sign in, as with aws sso login or aws configure, and choose the profile with --profile."
                                    + " A newer region must also be enabled for the account.");
                case NO_SUCH_HOST ->
                    Finding.failed(
                            CREDENTIALS,
                            e.getMessage() + ", so the account was not read",
                            "Look at the region's name, " + region + ", and at the network.");
                case DENIED, OTHER -> throw e;
            };
        }
    }
}
