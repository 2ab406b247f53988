package dev.ampwire.infra;

import io.github.cdklabs.cdknag.NagPackSuppression;
import io.github.cdklabs.cdknag.NagSuppressions;
import io.github.cdklabs.cdknag.RegexAppliesTo;
import java.util.List;
import software.constructs.Construct;

/** Suppresses cdk-nag's findings, each on one construct and with its reason. */
final class CdkNagFindings {
    private CdkNagFindings() {}

    static void accept(Construct construct, String rule, String reason) {
        add(construct, NagPackSuppression.builder().id("AwsSolutions-" + rule).reason(reason));
    }

    /** Accepts wildcards in the resources that match this pattern, and in no action. */
    static void acceptWildcard(Construct construct, String resourcePattern, String reason) {
        add(
                construct,
                NagPackSuppression.builder()
                        .id("AwsSolutions-IAM5")
                        .reason(reason)
                        .appliesTo(List.of(RegexAppliesTo.builder()
                                .regex("/^Resource::" + resourcePattern + "$/")
                                .build())));
    }

    private static void add(Construct construct, NagPackSuppression.Builder suppression) {
        NagSuppressions.addResourceSuppressions(construct, List.of(suppression.build()), true);
    }
}
