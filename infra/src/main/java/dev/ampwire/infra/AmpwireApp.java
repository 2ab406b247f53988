package dev.ampwire.infra;

import dev.ampwire.model.Json;
import io.github.cdklabs.cdknag.AwsSolutionsChecks;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import software.amazon.awscdk.App;
import software.amazon.awscdk.Aspects;
import software.amazon.awscdk.Environment;
import software.amazon.awscdk.StackProps;
import software.amazon.awscdk.TagProps;
import software.amazon.awscdk.Tags;

/** The CDK app. It runs in the project's root, where it finds the jars that Maven has built. */
public final class AmpwireApp {
    static final Map<String, Object> FEATURE_FLAGS = Map.of(
            "@aws-cdk/aws-iam:minimizePolicies",
            true,
            "@aws-cdk/core:checkSecretUsage",
            true,
            "@aws-cdk/core:defaultCrossStackReferences",
            "strong");

    private AmpwireApp() {}

    public static void main(String[] arguments) {
        App app = App.Builder.create().context(FEATURE_FLAGS).build();
        try {
            define(app, Path.of("").toAbsolutePath());
        } catch (InvalidSettingException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
        app.synth();
    }

    static void define(App app, Path root) {
        StageSettings settings = StageSettings.of(
                CdkContext.of(Json.tree(app.getNode().getAllContext()).propertyNames(), app.getNode()::tryGetContext));
        Path jar = root.resolve("functions/target/functions.jar");
        StackProps props = props(settings);
        StateStack state = new StateStack(app, props, settings, jar);
        BridgeStack bridge = new BridgeStack(app, props, settings, state, root.resolve("gateway-fargate"));
        FunctionsStack functions = new FunctionsStack(app, props, settings, state, bridge.stationUrl(), jar);
        new ActionsStack(app, props, functions.resources());
        if (settings.adopted() != null) {
            TableAdoption.keepSettings(state, bridge);
        }
        // Older schemas of CloudFormation have no tags on a dashboard.
        Tags.of(app)
                .add(
                        "ampwire:stage",
                        settings.stage(),
                        TagProps.builder()
                                .excludeResourceTypes(List.of("AWS::CloudWatch::Dashboard"))
                                .build());
        Aspects.of(app).add(new AwsSolutionsChecks());
    }

    /** Only an existing VPC has to be looked up. Without one, the app synthesizes with no account at hand. */
    private static StackProps props(StageSettings settings) {
        StackProps.Builder props = StackProps.builder().suppressTemplateIndentation(true);
        if (settings.bridge().vpcId() == null) {
            return props.build();
        }
        String account = System.getenv("CDK_DEFAULT_ACCOUNT");
        String region = System.getenv("CDK_DEFAULT_REGION");
        if (account == null || region == null) {
            throw new InvalidSettingException(
                    "The setting vpcId needs AWS credentials and a region, to look the VPC up.");
        }
        return props.env(Environment.builder().account(account).region(region).build())
                .build();
    }
}
