package dev.ampwire.local.check.account;

import java.util.List;
import java.util.Set;

/** The services that the stacks use and that some regions lack. */
record RegionCheck(Account account, String region) {
    private static final String ADVICE = "Deploy in another region.";
    private static final String IOT = "IoT Core";
    private static final String SNAP_START = "Lambda SnapStart";

    /** No call tells. Lambda's guide gives it to all commercial regions but these. */
    private static final Set<String> WITHOUT_SNAP_START = Set.of("ap-east-2", "ap-southeast-6");

    private static final String COMMERCIAL = "[a-z]{2}(?<!cn)-[a-z]+-[0-9]+";

    List<Finding> run() {
        return List.of(
                Finding.of(IOT, this::iotCore),
                snapStart(),
                resourceType("HTTP APIs", "AWS::ApiGatewayV2::Api"),
                resourceType("EventBridge Scheduler", "AWS::Scheduler::Schedule"));
    }

    /** CloudFormation lists IoT's types in regions without the service too, so this asks the service. */
    private Finding iotCore() {
        try {
            account.ruleNames();
            return offered(IOT, true);
        } catch (UnreadableException e) {
            if (e.reason() != UnreadableException.Reason.NO_SUCH_HOST) {
                throw e;
            }
            return offered(IOT, false);
        }
    }

    private Finding snapStart() {
        if (!region.matches(COMMERCIAL)) {
            return Finding.unknown(
                    SNAP_START, region + " is not a commercial region", "Look SnapStart up in Lambda's guide for it.");
        }
        return WITHOUT_SNAP_START.contains(region)
                ? offered(SNAP_START, false)
                : Finding.ok(SNAP_START, region + " is not among the regions known to lack it");
    }

    private Finding resourceType(String service, String type) {
        return Finding.of(service, () -> offered(service, account.hasResourceType(type)));
    }

    private Finding offered(String service, boolean offered) {
        return offered
                ? Finding.ok(service, "offered in " + region)
                : Finding.failed(service, "not offered in " + region, ADVICE);
    }
}
