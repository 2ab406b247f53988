package dev.ampwire.infra;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awscdk.services.ec2.ISubnet;
import software.amazon.awscdk.services.ec2.IVpc;

/**
 * The subnets of the load balancer and of the tasks. A balancer takes one subnet in a zone, and sends nothing to a zone
 * where it has none.
 *
 * @param tasksArePublic whether the tasks need public addresses to reach AWS
 */
record BridgeSubnets(List<ISubnet> balancer, List<ISubnet> tasks, boolean tasksArePublic) {
    private static final String BALANCER = "balancerSubnetIds";
    private static final String TASKS = "taskSubnetIds";

    /** The CDK keeps what it has looked up, so its picture of the VPC can be old. */
    private static final String IF_STALE = " If the VPC has changed, run: npx cdk context --clear";

    static BridgeSubnets of(IVpc vpc, BridgeOptions options) {
        // Until the CDK has looked the VPC up, it gives a placeholder. It then runs the app again.
        if (options.vpcId() == null || !options.vpcId().equals(vpc.getVpcId())) {
            return new BridgeSubnets(vpc.getPublicSubnets(), vpc.getPublicSubnets(), true);
        }
        List<ISubnet> balancer = options.balancerSubnetIds().isEmpty()
                ? defaultForBalancer(vpc)
                : namedForBalancer(vpc, options.balancerSubnetIds());
        List<ISubnet> tasks = options.taskSubnetIds().isEmpty()
                ? defaultForTasks(vpc, balancer)
                : namedForTasks(vpc, options.taskSubnetIds(), balancer);
        return new BridgeSubnets(balancer, tasks, isPublic(vpc, tasks.get(0)));
    }

    private static List<ISubnet> defaultForBalancer(IVpc vpc) {
        List<ISubnet> subnets = firstOfEachZone(vpc.getPublicSubnets());
        if (subnets.size() < 2) {
            throw new InvalidSettingException("The setting vpcId has '" + vpc.getVpcId()
                    + "', which lacks public subnets in two zones for the load balancer." + IF_STALE);
        }
        return subnets;
    }

    private static List<ISubnet> namedForBalancer(IVpc vpc, List<String> ids) {
        List<ISubnet> subnets = named(vpc, BALANCER, ids);
        for (ISubnet subnet : subnets) {
            if (!isPublic(vpc, subnet)) {
                throw invalid(BALANCER, subnet.getSubnetId(), "has no route to an internet gateway." + IF_STALE);
            }
        }
        return subnets;
    }

    private static List<ISubnet> defaultForTasks(IVpc vpc, List<ISubnet> balancer) {
        if (vpc.getPrivateSubnets().isEmpty()) {
            return balancer;
        }
        Set<String> zones = zones(balancer);
        List<ISubnet> subnets = firstOfEachZone(vpc.getPrivateSubnets()).stream()
                .filter(subnet -> zones.contains(subnet.getAvailabilityZone()))
                .toList();
        if (subnets.isEmpty()) {
            throw new InvalidSettingException("The setting " + TASKS
                    + " is needed, because none of the VPC's private subnets is in a zone of the load balancer.");
        }
        return subnets;
    }

    private static List<ISubnet> namedForTasks(IVpc vpc, List<String> ids, List<ISubnet> balancer) {
        List<ISubnet> subnets = named(vpc, TASKS, ids);
        for (ISubnet subnet : subnets) {
            if (!zones(balancer).contains(subnet.getAvailabilityZone())) {
                throw invalid(
                        TASKS,
                        subnet.getSubnetId(),
                        "is in " + subnet.getAvailabilityZone() + ", where the load balancer has no subnet.");
            }
            if (isPublic(vpc, subnet) != isPublic(vpc, subnets.get(0))) {
                throw new InvalidSettingException(
                        "The setting " + TASKS + " has public and private subnets. They must be of one kind.");
            }
        }
        return subnets;
    }

    private static List<ISubnet> named(IVpc vpc, String setting, List<String> ids) {
        List<ISubnet> subnets = ids.stream().map(id -> find(vpc, setting, id)).toList();
        Map<String, ISubnet> byZone = new HashMap<>();
        for (ISubnet subnet : subnets) {
            ISubnet other = byZone.put(subnet.getAvailabilityZone(), subnet);
            if (other != null) {
                throw invalid(
                        setting,
                        subnet.getSubnetId(),
                        "shares the zone " + subnet.getAvailabilityZone() + " with " + other.getSubnetId()
                                + ". Name one subnet for each zone.");
            }
        }
        return subnets;
    }

    private static ISubnet find(IVpc vpc, String setting, String id) {
        return Stream.of(vpc.getPublicSubnets(), vpc.getPrivateSubnets(), vpc.getIsolatedSubnets())
                .flatMap(List::stream)
                .filter(subnet -> subnet.getSubnetId().equals(id))
                .findFirst()
                .orElseThrow(() -> invalid(setting, id, "is not in " + vpc.getVpcId() + "." + IF_STALE));
    }

    private static boolean isPublic(IVpc vpc, ISubnet subnet) {
        return vpc.getPublicSubnets().stream()
                .anyMatch(open -> open.getSubnetId().equals(subnet.getSubnetId()));
    }

    private static List<ISubnet> firstOfEachZone(List<ISubnet> subnets) {
        Set<String> taken = new HashSet<>();
        return subnets.stream()
                .filter(subnet -> taken.add(subnet.getAvailabilityZone()))
                .toList();
    }

    private static Set<String> zones(List<ISubnet> subnets) {
        return subnets.stream().map(ISubnet::getAvailabilityZone).collect(Collectors.toSet());
    }

    private static InvalidSettingException invalid(String setting, String id, String fault) {
        return new InvalidSettingException("The setting " + setting + " has '" + id + "', which " + fault);
    }
}
