package dev.ampwire.infra;

import static java.util.Objects.requireNonNull;

import dev.ampwire.bridge.connection.UnansweredCalls;
import dev.ampwire.model.topics.Topics;
import dev.ampwire.storage.aws.Metric;
import dev.ampwire.storage.aws.Variable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import software.amazon.awscdk.App;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.IgnoreMode;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.StackProps;
import software.amazon.awscdk.services.applicationautoscaling.EnableScalingProps;
import software.amazon.awscdk.services.ec2.GatewayVpcEndpointAwsService;
import software.amazon.awscdk.services.ec2.GatewayVpcEndpointOptions;
import software.amazon.awscdk.services.ec2.IVpc;
import software.amazon.awscdk.services.ec2.SubnetConfiguration;
import software.amazon.awscdk.services.ec2.SubnetSelection;
import software.amazon.awscdk.services.ec2.SubnetType;
import software.amazon.awscdk.services.ec2.Vpc;
import software.amazon.awscdk.services.ec2.VpcLookupOptions;
import software.amazon.awscdk.services.ecr.assets.Platform;
import software.amazon.awscdk.services.ecs.AssetImageProps;
import software.amazon.awscdk.services.ecs.AwsLogDriverMode;
import software.amazon.awscdk.services.ecs.AwsLogDriverProps;
import software.amazon.awscdk.services.ecs.Cluster;
import software.amazon.awscdk.services.ecs.ContainerDefinitionOptions;
import software.amazon.awscdk.services.ecs.ContainerImage;
import software.amazon.awscdk.services.ecs.CpuArchitecture;
import software.amazon.awscdk.services.ecs.CpuUtilizationScalingProps;
import software.amazon.awscdk.services.ecs.DeploymentCircuitBreaker;
import software.amazon.awscdk.services.ecs.FargateService;
import software.amazon.awscdk.services.ecs.FargateTaskDefinition;
import software.amazon.awscdk.services.ecs.LogDrivers;
import software.amazon.awscdk.services.ecs.OperatingSystemFamily;
import software.amazon.awscdk.services.ecs.PortMapping;
import software.amazon.awscdk.services.ecs.RuntimePlatform;
import software.amazon.awscdk.services.ecs.ScalableTaskCount;
import software.amazon.awscdk.services.ecs.TrackCustomMetricProps;
import software.amazon.awscdk.services.ecs.Ulimit;
import software.amazon.awscdk.services.ecs.UlimitName;
import software.amazon.awscdk.services.logs.FilterPattern;
import software.amazon.awscdk.services.logs.LogGroup;
import software.amazon.awscdk.services.logs.MetricFilter;

/** The bridge: Fargate tasks in two zones, behind a load balancer. */
final class BridgeStack extends Stack {
    static final String CONTAINER = "bridge";
    static final int PORT = 9000;

    /** Believes the certificate header, so only the mutual TLS listener may lead here. */
    static final int MTLS_PORT = 9001;

    private final StageSettings settings;
    private final String stationUrl;

    BridgeStack(App app, StackProps props, StageSettings settings, StateStack state, Path imageFolder) {
        super(app, settings.name("bridge"), props);
        this.settings = settings;
        IVpc vpc = vpc();
        LogGroup logs = state.bridgeLogs();
        BridgeSubnets subnets = BridgeSubnets.of(vpc, settings.bridge());
        FargateTaskDefinition task = task(state, imageFolder, logs);
        FargateService service = service(vpc, subnets, task);
        StationLoadBalancer balancer =
                new StationLoadBalancer(this, settings.bridge(), vpc, subnets.balancer(), service);
        stationUrl = balancer.stationUrl();
        requireNonNull(task.getDefaultContainer())
                .addEnvironment(Variable.TARGET_GROUP.key(), balancer.targetGroupArn());
        scale(service);
        MetricFilter.Builder.create(this, "UnansweredCalls")
                .logGroup(logs)
                .filterPattern(FilterPattern.stringValue("$.loggerName", "=", UnansweredCalls.LOGGER_NAME))
                .metricNamespace(Metric.NAMESPACE)
                .metricName(Monitoring.unansweredCalls(settings))
                .build();
        CfnOutput.Builder.create(this, "StationUrl")
                .value(stationUrl + "/ocpp")
                .description("Stations connect here, with their id appended")
                .build();
    }

    /** Up to and without {@code /ocpp}. */
    String stationUrl() {
        return stationUrl;
    }

    private IVpc vpc() {
        if (settings.bridge().vpcId() != null) {
            return Vpc.fromLookup(
                    this,
                    "Vpc",
                    VpcLookupOptions.builder().vpcId(settings.bridge().vpcId()).build());
        }
        Vpc vpc = Vpc.Builder.create(this, "Vpc")
                .maxAzs(2)
                .natGateways(0)
                .subnetConfiguration(List.of(SubnetConfiguration.builder()
                        .name("public")
                        .subnetType(SubnetType.PUBLIC)
                        .build()))
                .gatewayEndpoints(Map.of(
                        "Table",
                        GatewayVpcEndpointOptions.builder()
                                .service(GatewayVpcEndpointAwsService.DYNAMODB)
                                .build()))
                .build();
        CdkNagFindings.accept(
                vpc, "VPC7", "The VPC holds only the bridge, which records each station's address and refused logins.");
        return vpc;
    }

    private FargateTaskDefinition task(StateStack state, Path imageFolder, LogGroup logs) {
        boolean arm64 = settings.bridge().arm64();
        FargateTaskDefinition task = FargateTaskDefinition.Builder.create(this, "Task")
                .cpu(1024)
                .memoryLimitMiB(2048)
                .runtimePlatform(RuntimePlatform.builder()
                        .cpuArchitecture(arm64 ? CpuArchitecture.ARM64 : CpuArchitecture.X86_64)
                        .operatingSystemFamily(OperatingSystemFamily.LINUX)
                        .build())
                .build();
        List<Integer> ports = settings.bridge().tls() ? List.of(PORT, MTLS_PORT) : List.of(PORT);
        task.addContainer(
                CONTAINER,
                ContainerDefinitionOptions.builder()
                        .image(ContainerImage.fromAsset(
                                imageFolder.toString(),
                                AssetImageProps.builder()
                                        .platform(arm64 ? Platform.LINUX_ARM64 : Platform.LINUX_AMD64)
                                        .ignoreMode(IgnoreMode.DOCKER)
                                        .build()))
                        .environment(environment(state))
                        .portMappings(ports.stream()
                                .map(port -> PortMapping.builder()
                                        .containerPort(port)
                                        .build())
                                .toList())
                        .readonlyRootFilesystem(true)
                        .stopTimeout(Duration.seconds(60))
                        .ulimits(List.of(Ulimit.builder()
                                .name(UlimitName.NOFILE)
                                .softLimit(65_535)
                                .hardLimit(65_535)
                                .build()))
                        .logging(LogDrivers.awsLogs(AwsLogDriverProps.builder()
                                .logGroup(logs)
                                .streamPrefix(CONTAINER)
                                .mode(AwsLogDriverMode.NON_BLOCKING)
                                .build()))
                        .build());
        Topics topics = settings.topics();
        Stream.of(
                        Permissions.allow(state.tableArn(this), "dynamodb:GetItem"),
                        Permissions.allow(state.masterKeyArn(this), "secretsmanager:GetSecretValue"),
                        Permissions.allow("*", "elasticloadbalancing:DescribeTargetHealth"),
                        Permissions.allow(Permissions.iot("client/ampwire-*"), "iot:Connect"),
                        Permissions.allow(Permissions.stationTopics("topic", topics, "up/*/*/*"), "iot:Publish"),
                        Permissions.allow(Permissions.stationTopics("topicfilter", topics, "dn/#"), "iot:Subscribe"),
                        Permissions.allow(Permissions.stationTopics("topic", topics, "dn/*/*/*"), "iot:Receive"))
                .forEach(task::addToTaskRolePolicy);
        Permissions.acceptTopicWildcards(task);
        CdkNagFindings.acceptWildcard(
                task,
                "\\*",
                "ecr:GetAuthorizationToken and elasticloadbalancing:DescribeTargetHealth have no resource.");
        CdkNagFindings.accept(task, "ECS2", "The variables name resources, and hold no secret.");
        return task;
    }

    private Map<String, String> environment(StateStack state) {
        Map<String, String> variables = new TreeMap<>();
        variables.put(Variable.STAGE.key(), settings.stage());
        variables.put(Variable.TABLE.key(), state.tableName(this));
        variables.put(Variable.MASTER_KEY_SECRET.key(), state.masterKeyArn(this));
        variables.put(Variable.IOT_ENDPOINT.key(), state.iotEndpoint());
        variables.put(Variable.TOPIC_ROOT.key(), settings.topics().root());
        variables.put(Variable.PORT.key(), Integer.toString(PORT));
        variables.put(
                Variable.PING_SECONDS.key(), Integer.toString(settings.bridge().pingSeconds()));
        variables.put(
                Variable.COMMAND_SECONDS.key(),
                Integer.toString(settings.bridge().commandSeconds()));
        if (settings.bridge().tls()) {
            variables.put(Variable.MTLS_PORT.key(), Integer.toString(MTLS_PORT));
        }
        return variables;
    }

    /** Without a NAT gateway, tasks reach AWS from public addresses. Their security group admits the balancer alone. */
    private FargateService service(IVpc vpc, BridgeSubnets subnets, FargateTaskDefinition task) {
        Cluster cluster = Cluster.Builder.create(this, "Cluster").vpc(vpc).build();
        CdkNagFindings.accept(
                cluster, "ECS4", "The service's free CPU and memory metrics and the bridge's own are enough.");
        return FargateService.Builder.create(this, "Service")
                .cluster(cluster)
                .taskDefinition(task)
                .assignPublicIp(subnets.tasksArePublic())
                .vpcSubnets(SubnetSelection.builder().subnets(subnets.tasks()).build())
                .minHealthyPercent(100)
                .maxHealthyPercent(200)
                .circuitBreaker(DeploymentCircuitBreaker.builder()
                        .enable(true)
                        .rollback(true)
                        .build())
                .healthCheckGracePeriod(Duration.seconds(90))
                .build();
    }

    /** Removing a task makes all its stations reconnect, so scaling in is slow. */
    private void scale(FargateService service) {
        ScalableTaskCount tasks = service.autoScaleTaskCount(EnableScalingProps.builder()
                .minCapacity(settings.bridge().minTasks())
                .maxCapacity(settings.bridge().maxTasks())
                .build());
        tasks.scaleOnCpuUtilization(
                "Cpu",
                CpuUtilizationScalingProps.builder()
                        .targetUtilizationPercent(50)
                        .scaleOutCooldown(Duration.minutes(2))
                        .scaleInCooldown(Duration.minutes(30))
                        .build());
        tasks.scaleToTrackCustomMetric(
                "Connections",
                TrackCustomMetricProps.builder()
                        .metric(Monitoring.own(settings, Metric.CONNECTIONS, "Average"))
                        .targetValue(settings.bridge().stationsPerTask())
                        .scaleOutCooldown(Duration.minutes(2))
                        .scaleInCooldown(Duration.minutes(30))
                        .build());
    }
}
