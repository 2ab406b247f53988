package dev.ampwire.infra;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.bridge.aws.DeregistrationWatch;
import dev.ampwire.bridge.handshake.HandshakeHandler;
import java.util.List;
import software.amazon.awscdk.Annotations;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.certificatemanager.Certificate;
import software.amazon.awscdk.services.certificatemanager.CertificateValidation;
import software.amazon.awscdk.services.certificatemanager.KeyAlgorithm;
import software.amazon.awscdk.services.ec2.ISubnet;
import software.amazon.awscdk.services.ec2.IVpc;
import software.amazon.awscdk.services.ec2.SubnetSelection;
import software.amazon.awscdk.services.ecs.FargateService;
import software.amazon.awscdk.services.ecs.LoadBalancerTargetOptions;
import software.amazon.awscdk.services.elasticloadbalancingv2.ApplicationListener;
import software.amazon.awscdk.services.elasticloadbalancingv2.ApplicationLoadBalancer;
import software.amazon.awscdk.services.elasticloadbalancingv2.ApplicationProtocol;
import software.amazon.awscdk.services.elasticloadbalancingv2.ApplicationTargetGroup;
import software.amazon.awscdk.services.elasticloadbalancingv2.BaseApplicationListenerProps;
import software.amazon.awscdk.services.elasticloadbalancingv2.HealthCheck;
import software.amazon.awscdk.services.elasticloadbalancingv2.IListenerCertificate;
import software.amazon.awscdk.services.elasticloadbalancingv2.ListenerCertificate;
import software.amazon.awscdk.services.elasticloadbalancingv2.MutualAuthentication;
import software.amazon.awscdk.services.elasticloadbalancingv2.MutualAuthenticationMode;
import software.amazon.awscdk.services.elasticloadbalancingv2.SslPolicy;
import software.amazon.awscdk.services.route53.CfnRecordSet;
import software.amazon.awscdk.services.route53.HostedZone;
import software.amazon.awscdk.services.route53.IHostedZone;

/** The load balancer through which stations reach the bridge, with its certificates and its name. */
final class StationLoadBalancer {
    private static final int MTLS_LISTENER_PORT = 8443;

    private final Stack stack;
    private final IVpc vpc;
    private final FargateService service;
    private final ApplicationLoadBalancer balancer;
    private final ApplicationTargetGroup bridges;
    private final String stationUrl;

    StationLoadBalancer(Stack stack, BridgeOptions options, IVpc vpc, List<ISubnet> subnets, FargateService service) {
        this.stack = stack;
        this.vpc = vpc;
        this.service = service;
        balancer = ApplicationLoadBalancer.Builder.create(stack, "Balancer")
                .vpc(vpc)
                .vpcSubnets(SubnetSelection.builder().subnets(subnets).build())
                .internetFacing(true)
                .http2Enabled(false)
                .dropInvalidHeaderFields(true)
                // Over twice the longest ping period.
                .idleTimeout(Duration.minutes(5))
                .build();
        CdkNagFindings.accept(
                balancer,
                "ELB2",
                "A station makes one request per connection, and Ampwire records it with its address.");
        CdkNagFindings.accept(balancer, "EC23", "Stations connect from anywhere, and the bridge authenticates them.");
        // CloudFormation cannot drop an export that is in use, as adding a domain later would otherwise do.
        stack.exportValue(balancer.getLoadBalancerDnsName());
        String host = requireNonNullElse(options.domain(), balancer.getLoadBalancerDnsName());
        stationUrl = (options.tls() ? "wss://" : "ws://") + host;
        bridges = targets("Bridges", BridgeStack.PORT);
        if (options.plainWs()) {
            balancer.addListener(
                    "Ws", listener(80, ApplicationProtocol.HTTP, bridges).build());
        }
        if (options.tls()) {
            secure(options, host);
        } else {
            Annotations.of(stack)
                    .addWarningV2(
                            "ampwire:plain-ws",
                            "Stations will connect on ws://, with their passwords in the clear. Set domain and"
                                    + " hostedZoneId, or certificateArns, for wss://.");
        }
        CfnOutput.Builder.create(stack, "BalancerName")
                .value(balancer.getLoadBalancerDnsName())
                .description("The target for a DNS name of your own")
                .build();
    }

    String stationUrl() {
        return stationUrl;
    }

    /** ECS deregisters a task from both groups together, so the bridge watches only this one. */
    String targetGroupArn() {
        return bridges.getTargetGroupArn();
    }

    private void secure(BridgeOptions options, String host) {
        List<IListenerCertificate> certificates = certificates(options).stream()
                .<IListenerCertificate>map(ListenerCertificate::fromArn)
                .toList();
        tlsListener("Wss", listener(443, ApplicationProtocol.HTTPS, bridges), certificates);
        // In passthrough mode the bridge verifies, so roots and revocations change without a deploy.
        tlsListener(
                "MutualTls",
                listener(
                                MTLS_LISTENER_PORT,
                                ApplicationProtocol.HTTPS,
                                targets("MutualTlsBridges", BridgeStack.MTLS_PORT))
                        .mutualAuthentication(MutualAuthentication.builder()
                                .mutualAuthenticationMode(MutualAuthenticationMode.PASS_THROUGH)
                                .build()),
                certificates);
        CfnOutput.Builder.create(stack, "ClientCertificateUrl")
                .value("wss://" + host + ":" + MTLS_LISTENER_PORT + "/ocpp")
                .description("Stations on security profile 3 connect here")
                .build();
        if (options.hostedZoneId() != null) {
            CfnRecordSet.Builder.create(stack, "Name")
                    .hostedZoneId(options.hostedZoneId())
                    .name(host)
                    .type("A")
                    .aliasTarget(CfnRecordSet.AliasTargetProperty.builder()
                            .dnsName(balancer.getLoadBalancerDnsName())
                            .hostedZoneId(balancer.getLoadBalancerCanonicalHostedZoneId())
                            .build())
                    .build();
        }
    }

    /** OCPP requires an ECDSA and a static RSA suite. The balancer chooses only among the certificates of its SNI list. */
    private void tlsListener(
            String id, BaseApplicationListenerProps.Builder props, List<IListenerCertificate> certificates) {
        ApplicationListener listener = balancer.addListener(
                id,
                props.sslPolicy(SslPolicy.TLS13_EXT1)
                        .certificates(certificates.subList(0, 1))
                        .build());
        if (certificates.size() > 1) {
            listener.addCertificates("Sni", certificates);
        }
    }

    private List<String> certificates(BridgeOptions options) {
        if (!options.certificateArns().isEmpty()) {
            return options.certificateArns();
        }
        IHostedZone zone = HostedZone.fromHostedZoneId(stack, "Zone", requireNonNull(options.hostedZoneId()));
        Certificate rsa = certificate("RsaCertificate", KeyAlgorithm.RSA_2048, options, zone);
        Certificate ecdsa = certificate("EcdsaCertificate", KeyAlgorithm.EC_PRIME256_V1, options, zone);
        // Both write the same validation record.
        ecdsa.getNode().addDependency(rsa);
        return List.of(rsa.getCertificateArn(), ecdsa.getCertificateArn());
    }

    private Certificate certificate(String id, KeyAlgorithm algorithm, BridgeOptions options, IHostedZone zone) {
        return Certificate.Builder.create(stack, id)
                .domainName(requireNonNull(options.domain()))
                .keyAlgorithm(algorithm)
                .validation(CertificateValidation.fromDns(zone))
                .build();
    }

    /**
     * ECS replaces a task that fails the health check, which cures no outage of IoT Core. A bridge of an earlier release
     * ignores the check's query, so it stays healthy during an upgrade.
     */
    private ApplicationTargetGroup targets(String id, int port) {
        return ApplicationTargetGroup.Builder.create(stack, id)
                .vpc(vpc)
                .port(port)
                .protocol(ApplicationProtocol.HTTP)
                .targets(List.of(service.loadBalancerTarget(LoadBalancerTargetOptions.builder()
                        .containerName(BridgeStack.CONTAINER)
                        .containerPort(port)
                        .build())))
                .deregistrationDelay(Duration.seconds(DeregistrationWatch.DEREGISTRATION_DELAY.toSeconds()))
                .healthCheck(HealthCheck.builder()
                        .path(HandshakeHandler.STARTED_CHECK)
                        .interval(Duration.seconds(15))
                        .healthyThresholdCount(2)
                        .unhealthyThresholdCount(8)
                        .build())
                .build();
    }

    private static BaseApplicationListenerProps.Builder listener(
            int port, ApplicationProtocol protocol, ApplicationTargetGroup targets) {
        return BaseApplicationListenerProps.builder()
                .port(port)
                .protocol(protocol)
                .defaultTargetGroups(List.of(targets));
    }
}
