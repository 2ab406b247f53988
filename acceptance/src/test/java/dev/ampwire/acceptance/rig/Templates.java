package dev.ampwire.acceptance.rig;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.Variable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The synthesized stacks as CloudFormation would create them, with the names and addresses that they have on the rig. */
public final class Templates {
    public static final Path ROOT = Path.of(System.getProperty("ampwire.root"));
    public static final Path ASSEMBLY = Synthesis.assembly(ROOT);
    public static final String REGION = "eu-west-1";
    static final String ACCOUNT = "123456789012";
    static final String IOT_HOST = "rig-ats.iot.invalid";
    private static final String BUILD = "Run: mvn -q -pl infra -am -Dmaven.test.skip package";

    private final Map<String, JsonNode> declared = new HashMap<>();
    private final Map<String, JsonNode> exports = new HashMap<>();
    private final Map<String, JsonNode> outputs = new HashMap<>();
    private final Map<String, String> parameters = new HashMap<>();
    private final List<Resource> resources = new CopyOnWriteArrayList<>();
    private final Addresses addresses;

    /** Where the rig's services listen. */
    record Addresses(String aws, String api, String balancer) {}

    Templates(Addresses addresses) {
        this(addresses, ASSEMBLY);
    }

    Templates(Addresses addresses, Path assembly) {
        this.addresses = addresses;
        for (Path file : files(assembly)) {
            JsonNode template = Json.parse(read(file));
            String stack = file.getFileName().toString().replaceAll("ampwire-rig-|\\.template\\.json", "");
            template.path("Resources")
                    .properties()
                    .forEach(entry -> declared.put(stack + "." + entry.getKey(), entry.getValue()));
            template.path("Parameters")
                    .forEachEntry((name, parameter) -> parameters.put(
                            stack + "." + name, parameter.path("Default").asString()));
            for (Map.Entry<String, JsonNode> output : template.path("Outputs").properties()) {
                JsonNode value = Json.object()
                        .put("stack", stack)
                        .set("value", output.getValue().path("Value"));
                outputs.put(output.getKey(), value);
                exports.put(output.getValue().at("/Export/Name").asString(""), value);
            }
        }
        declared.forEach((id, resource) -> resources.add(new Resource(id, type(id), (ObjectNode)
                resolve(stackOf(id), resource.has("Properties") ? resource.get("Properties") : Json.object()))));
        Set<String> deployed = all("Lambda::Function").stream()
                .map(function -> function.at("/Environment/Variables/" + Variable.FUNCTION.key())
                        .asString(""))
                .collect(Collectors.toSet());
        assertThat(deployed)
                .as("The templates are older than the catalogue. " + BUILD)
                .containsAll(
                        Catalogue.functions().stream().map(FunctionSpec::name).toList());
    }

    /** @param type without {@code AWS::} */
    public List<Resource> all(String type) {
        return resources.stream()
                .filter(resource -> resource.type().equals(type))
                .toList();
    }

    public Resource only(String type) {
        assertThat(all(type)).as(type).hasSize(1);
        return all(type).get(0);
    }

    /** The resource that a reference or an ARN names. */
    public Optional<Resource> named(String type, String name) {
        return all(type).stream()
                .filter(resource -> ref(resource.id()).equals(name)
                        || arn(resource.id()).equals(name)
                        || arn(resource.id()).endsWith(":function:" + name))
                .findFirst();
    }

    public String output(String name) {
        return value(requireNonNull(outputs.get(name), "There is no output " + name))
                .asString();
    }

    /** The value of an export, by its name. */
    Optional<String> exported(String name) {
        return Optional.ofNullable(exports.get(name))
                .map(export -> value(export).asString());
    }

    /** Takes resources away, as a mistake in the stacks would, until the result is closed. */
    public AutoCloseable without(Predicate<Resource> mistake) {
        return replacing(mistake, resource -> List.of());
    }

    public AutoCloseable changed(Predicate<Resource> chosen, Consumer<ObjectNode> mistake) {
        return replacing(chosen, resource -> {
            ObjectNode copy = resource.properties().deepCopy();
            mistake.accept(copy);
            return List.of(new Resource(resource.id(), resource.type(), copy));
        });
    }

    String ref(String id) {
        JsonNode properties = declared.get(id).path("Properties");
        return switch (type(id)) {
            case "Lambda::Function" -> properties.path("FunctionName").asString(id);
            case "Lambda::Alias", "SecretsManager::Secret" -> arn(id);
            case "Logs::LogGroup" -> properties.path("LogGroupName").asString(plain(id));
            case "SQS::Queue" -> addresses.aws() + "/" + ACCOUNT + "/" + plain(id);
            case "S3::Bucket" -> plain(id).toLowerCase(Locale.ROOT);
            default -> plain(id);
        };
    }

    String arn(String id) {
        JsonNode properties = declared.get(id).path("Properties");
        return switch (type(id)) {
            case "Lambda::Function" -> arn("lambda", "function:" + ref(id));
            case "Lambda::Alias" ->
                arn(
                        "lambda",
                        "function:"
                                + resolve(stackOf(id), properties.path("FunctionName"))
                                        .asString() + ":"
                                + properties.path("Name").asString());
            case "DynamoDB::Table" -> arn("dynamodb", "table/" + ref(id));
            case "SQS::Queue" -> arn("sqs", plain(id));
            case "SecretsManager::Secret" -> arn("secretsmanager", "secret:" + plain(id));
            case "S3::Bucket" -> "arn:aws:s3:::" + ref(id);
            case "Logs::LogGroup" -> arn("logs", "log-group:" + ref(id) + ":*");
            default -> arn("other", plain(id));
        };
    }

    static String arn(String service, String resource) {
        return "arn:aws:" + service + ":" + REGION + ":" + ACCOUNT + ":" + resource;
    }

    static String streamArn(String table) {
        return arn("dynamodb", "table/" + table + "/stream/1");
    }

    static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private AutoCloseable replacing(Predicate<Resource> chosen, Function<Resource, List<Resource>> replacement) {
        List<Resource> before = resources.stream().filter(chosen).toList();
        List<Resource> after = before.stream()
                .flatMap(resource -> replacement.apply(resource).stream())
                .toList();
        assertThat(before).isNotEmpty().isNotEqualTo(after);
        swap(before, after);
        return () -> swap(after, before);
    }

    private void swap(List<Resource> out, List<Resource> in) {
        resources.addAll(in);
        out.forEach(resources::remove);
    }

    private JsonNode resolve(String stack, JsonNode node) {
        if (node.isArray()) {
            return Json.tree(
                    node.valueStream().map(item -> resolve(stack, item)).toList());
        }
        if (!node.isObject()) {
            return node;
        }
        ObjectNode resolved = Json.object();
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            JsonNode value = resolve(stack, entry.getValue());
            if (entry.getKey().equals("Ref") || entry.getKey().startsWith("Fn::")) {
                return Json.tree(intrinsic(stack, entry.getKey(), value));
            }
            resolved.set(entry.getKey(), value);
        }
        return resolved;
    }

    private Object intrinsic(String stack, String function, JsonNode argument) {
        return switch (function) {
            case "Ref" -> reference(stack, argument.asString());
            case "Fn::GetAtt" ->
                attribute(
                        stack + "." + argument.get(0).asString(),
                        argument.get(1).asString());
            case "Fn::ImportValue" -> value(exports.get(argument.asString()));
            case "Fn::Join" ->
                argument.get(1)
                        .valueStream()
                        .map(JsonNode::asString)
                        .collect(Collectors.joining(argument.get(0).asString()));
            case "Fn::Split" ->
                argument.get(1).asString().split(Pattern.quote(argument.get(0).asString()), -1);
            case "Fn::Select" -> argument.get(1).get(argument.get(0).asInt());
            case "Fn::GetAZs" -> List.of(REGION + "a", REGION + "b");
            case "Fn::Sub" ->
                Pattern.compile("\\$\\{([^}]+)}")
                        .matcher(argument.asString())
                        .replaceAll(name -> reference(stack, name.group(1)));
            default -> throw new IllegalStateException("The rig does not know " + function);
        };
    }

    private String reference(String stack, String name) {
        return switch (name) {
            case "AWS::Partition" -> "aws";
            case "AWS::Region" -> REGION;
            case "AWS::AccountId" -> ACCOUNT;
            case "AWS::URLSuffix" -> "invalid";
            case "AWS::NoValue" -> "";
            default ->
                parameters.containsKey(stack + "." + name)
                        ? stored(parameters.get(stack + "." + name))
                        : ref(stack + "." + name);
        };
    }

    /** The value of a parameter in Systems Manager, which some stack must have put there. */
    private String stored(String name) {
        return declared.entrySet().stream()
                .filter(resource -> type(resource.getKey()).equals("SSM::Parameter")
                        && resource.getValue().at("/Properties/Name").asString().equals(name))
                .map(resource -> resolve(
                                stackOf(resource.getKey()), resource.getValue().at("/Properties/Value"))
                        .asString())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No stack stores the parameter " + name));
    }

    private String attribute(String id, String name) {
        return switch (name) {
            case "Arn" -> arn(id);
            case "StreamArn" ->
                streamArn(declared.get(id).at("/Properties/TableName").asString(ref(id)));
            case "ApiEndpoint" -> addresses.api();
            case "DNSName" -> addresses.balancer();
            case "endpointAddress" -> IOT_HOST;
            default -> plain(id) + "-" + name;
        };
    }

    private JsonNode value(JsonNode output) {
        return resolve(output.path("stack").asString(), output.path("value"));
    }

    private String type(String id) {
        return declared.get(id).path("Type").asString().replace("AWS::", "");
    }

    private static String stackOf(String id) {
        return id.substring(0, id.indexOf('.'));
    }

    private static String plain(String id) {
        return id.replace('.', '-');
    }

    private static List<Path> files(Path assembly) {
        try (Stream<Path> files = Files.list(assembly)) {
            return files.filter(file -> file.toString().endsWith(".template.json"))
                    .toList();
        } catch (IOException e) {
            throw new IllegalStateException("The stacks have not been synthesized. " + BUILD, e);
        }
    }
}
