package dev.ampwire.infra;

import dev.ampwire.bridge.limits.Timeouts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the bridge runs and how stations reach it.
 *
 * @param balancerSubnetIds empty to have them chosen, as are the tasks'
 * @param arm64 whether the tasks and their image are for ARM, and not for x86
 * @param plainWs whether port 80 is open, for security profiles 0 and 1
 * @param stationsPerTask the average above which a task is added
 */
record BridgeOptions(
        @Nullable String vpcId,
        List<String> balancerSubnetIds,
        List<String> taskSubnetIds,
        boolean arm64,
        @Nullable String domain,
        @Nullable String hostedZoneId,
        List<String> certificateArns,
        boolean plainWs,
        int minTasks,
        int maxTasks,
        int stationsPerTask,
        int pingSeconds,
        int commandSeconds) {
    static BridgeOptions of(CdkContext context) {
        String domain = context.text(
                        "domain", StageSettings.HOST_NAME, "a host name in small letters, such as ocpp.example.com")
                .orElse(null);
        String zone = context.text("hostedZoneId", "Z[A-Z0-9]+", "the id of a Route 53 zone")
                .orElse(null);
        List<String> certificates = context.list(
                "certificateArns", "arn:[a-z-]+:acm:[a-z0-9-]+:[0-9]{12}:certificate/.+", "ARNs of ACM certificates");
        boolean tls = domain != null || !certificates.isEmpty();
        boolean plainWs = context.flag("plainWs", !tls);
        require(domain != null || zone == null, "The setting hostedZoneId needs a domain.");
        require(
                domain == null || zone != null || !certificates.isEmpty(),
                "The setting domain needs hostedZoneId, to have certificates made, or certificateArns.");
        require(tls || plainWs, "With plainWs=false, stations need a domain or certificateArns to connect.");
        int minTasks = context.number("minTasks", 2, 1, 500);
        String vpcId = context.text("vpcId", "vpc-[0-9a-f]+", "the id of a VPC").orElse(null);
        return new BridgeOptions(
                vpcId,
                subnetIds(context, "balancerSubnetIds", vpcId),
                subnetIds(context, "taskSubnetIds", vpcId),
                context.text("architecture", "arm64|x86_64", "arm64 or x86_64")
                        .orElse("arm64")
                        .equals("arm64"),
                domain,
                zone,
                certificates,
                plainWs,
                minTasks,
                context.number("maxTasks", Math.max(minTasks, 20), minTasks, 500),
                context.number("stationsPerTask", 5000, 100, 30_000),
                context.number("pingSeconds", (int) Timeouts.DEFAULT.ping().toSeconds(), 1, 120),
                context.number(
                        "commandSeconds", (int) Timeouts.DEFAULT.command().toSeconds(), 1, 120));
    }

    boolean tls() {
        return domain != null || !certificateArns.isEmpty();
    }

    private static List<String> subnetIds(CdkContext context, String name, @Nullable String vpcId) {
        List<String> ids = context.list(name, "subnet-[0-9a-f]+", "ids of subnets");
        require(ids.isEmpty() || vpcId != null, "The setting " + name + " needs vpcId.");
        if (ids.size() == 1) {
            throw CdkContext.invalid(name, ids.get(0), "subnets in two zones or more");
        }
        return ids;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InvalidSettingException(otherwise);
        }
    }
}
