package dev.ampwire.infra;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.aws.RedriveFunction;
import dev.ampwire.functions.aws.StreamFunction;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.catalogue.Need;
import dev.ampwire.storage.aws.TableLayout;
import dev.ampwire.storage.aws.Variable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import software.amazon.awscdk.CfnOutput;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.lambda.Alias;
import software.amazon.awscdk.services.lambda.CfnEventSourceMapping;
import software.amazon.awscdk.services.lambda.Function;

/** The function on the table's stream, and the one that redrives what it and the topic functions set aside. */
record StreamConsumer(Stack stack, FunctionResources resources, LambdaFactory lambdas, FunctionRoles roles) {
    /** A stream keeps a record for 24 hours. One that is still failing must reach S3 before then. */
    private static final Duration LAST_RETRY = Duration.hours(23);

    Alias add(FunctionSpec spec) {
        String stream = resources.state().streamArn(stack);
        Role role = role(spec.name(), spec.needs(), "s3:PutObject");
        role.addToPolicy(Permissions.allow(
                stream, "dynamodb:DescribeStream", "dynamodb:GetRecords", "dynamodb:GetShardIterator"));
        role.addToPolicy(Permissions.allow("*", "dynamodb:ListStreams"));
        CdkNagFindings.acceptWildcard(role, "\\*", "ListStreams has no resource.");
        Alias alias = lambdas.live(spec, StreamFunction.class, role, Duration.minutes(2));
        CfnEventSourceMapping.Builder.create(stack, spec.name() + "Source")
                .functionName(alias.getFunctionArn())
                .eventSourceArn(stream)
                .startingPosition("TRIM_HORIZON")
                .batchSize(50)
                .parallelizationFactor(4)
                .bisectBatchOnFunctionError(true)
                .maximumRetryAttempts(-1)
                .maximumRecordAgeInSeconds(LAST_RETRY.toSeconds())
                .functionResponseTypes(List.of("ReportBatchItemFailures"))
                .filterCriteria(CfnEventSourceMapping.FilterCriteriaProperty.builder()
                        .filters(List.of(watched("NewImage"), watched("OldImage")))
                        .build())
                .destinationConfig(CfnEventSourceMapping.DestinationConfigProperty.builder()
                        .onFailure(CfnEventSourceMapping.OnFailureProperty.builder()
                                .destination(resources.state().failedChanges().getBucketArn())
                                .build())
                        .build())
                .build()
                .getNode()
                .addDependency(role);
        addRedrive(spec);
        return alias;
    }

    private void addRedrive(FunctionSpec spec) {
        Set<Need> needs = EnumSet.copyOf(spec.needs());
        Catalogue.functions().stream()
                .filter(FunctionSpec.OnTopic.class::isInstance)
                .forEach(topic -> needs.addAll(topic.needs()));
        Role role = role("Redrive", needs, "s3:GetObject", "s3:DeleteObject");
        role.addToPolicy(Permissions.allow(
                List.of(
                        resources.failedMessages().getQueueArn(),
                        resources.ruleErrors().getQueueArn()),
                "sqs:ChangeMessageVisibility",
                "sqs:DeleteMessage",
                "sqs:ReceiveMessage"));
        Function redrive = lambdas.function("Redrive", spec, RedriveFunction.class, role, Duration.minutes(15))
                .build();
        redrive.addEnvironment(
                Variable.FAILED_MESSAGES_QUEUE.key(), resources.failedMessages().getQueueUrl());
        redrive.addEnvironment(
                Variable.RULE_ERRORS_QUEUE.key(), resources.ruleErrors().getQueueUrl());
        CfnOutput.Builder.create(stack, "RedriveCommand")
                .value("aws lambda invoke --cli-read-timeout 0 --function-name " + redrive.getFunctionName()
                        + " /dev/stdout")
                .description("Handles the stream records, failed messages and rule errors that were set aside")
                .build();
    }

    private Role role(String id, Set<Need> needs, String... objectActions) {
        String bucket = resources.state().failedChanges().getBucketArn();
        Role role = roles.create(id, needs);
        role.addToPolicy(Permissions.allow(bucket, "s3:ListBucket"));
        role.addToPolicy(Permissions.allow(bucket + "/*", objectActions));
        CdkNagFindings.acceptWildcard(
                role, ".*FailedChanges.*\\/\\*", "The bucket holds nothing but this function's records.");
        return role;
    }

    private static CfnEventSourceMapping.FilterProperty watched(String image) {
        return CfnEventSourceMapping.FilterProperty.builder()
                .pattern("{\"dynamodb\":{\"%s\":{\"%s\":{\"S\":[\"%s\"]}}}}"
                        .formatted(image, TableLayout.WATCHED, TableLayout.WATCHED_VALUE))
                .build();
    }
}
