package dev.ampwire.acceptance.rig;

import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.Variable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.node.ObjectNode;

/** The services that the templates declare, without the code that uses them. SDK clients reach all at one address. */
public final class Cloud implements AutoCloseable {
    static final Loopback.Response DENIED =
            Loopback.Response.error(403, "AccessDeniedException", "The role does not allow this");
    private static final Pattern CREDENTIAL =
            Pattern.compile("Credential=(\\w+)/\\d+/" + Templates.REGION + "/(\\w+)/");

    final Loopback loopback;
    final Iam iam;
    final DynamoDb dynamoDb;
    final Sqs sqs;
    final S3 s3;
    final IotCore iot;

    private final Violations violations = new Violations();
    private final Usage usage = new Usage();
    private final RoundTrips roundTrips = new RoundTrips(usage);
    private final Chaos chaos = new Chaos();
    private final Templates templates;
    private final String url;
    private final SecretsManager secrets;
    private volatile BiFunction<Identity, Loopback.Request, Loopback.Response> functions =
            (caller, request) -> LambdaApi.NOT_FOUND;
    private final List<Fault> faults = new CopyOnWriteArrayList<>();

    /** Stands between SDK clients and the services. */
    public interface Fault {
        /** @param service passes the request on, and gives the real answer */
        Loopback.Response answer(Loopback.Request request, Supplier<Loopback.Response> service);
    }

    public Cloud() {
        this(new Loopback(), "http://api.invalid", "stations.invalid", Templates.ASSEMBLY);
    }

    Cloud(Loopback loopback, String apiUrl, String balancerName, Path assembly) {
        this.loopback = loopback;
        url = loopback.serve(request -> answer(request, List.copyOf(faults)));
        templates = new Templates(new Templates.Addresses(url, apiUrl, balancerName), assembly);
        iam = new Iam(templates, violations);
        try {
            dynamoDb = new DynamoDb(templates, iam, usage);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        sqs = new Sqs(templates, iam, usage);
        s3 = new S3(iam);
        iot = new IotCore(this);
        secrets = new SecretsManager(templates, iam, usage);
    }

    public Templates templates() {
        return templates;
    }

    public Violations violations() {
        return violations;
    }

    public Usage usage() {
        return usage;
    }

    public Chaos chaos() {
        return chaos;
    }

    /** From now on no call is answered sooner, so that calls which were begun together are seen together. */
    public void answerAfter(Duration latency) {
        roundTrips.take(latency);
    }

    public String secret(String arn) {
        return secrets.values.get(arn);
    }

    public void setSecret(String arn, String value) {
        secrets.values.put(arn, value);
    }

    public Emulator queues() {
        return sqs.elasticMq;
    }

    /** A port for MQTT clients that may do anything. */
    public int openMqttToAll() {
        Identity administrator = iam.administrator();
        return URI.create(iot.openPasswordDoor(password -> Optional.of(administrator)))
                .getPort();
    }

    /** In all buckets, each after its bucket's name. */
    public Set<String> objects() {
        return s3.keys();
    }

    /** Lasts until the result is closed. */
    public AutoCloseable inject(Fault fault) {
        faults.add(fault);
        return () -> faults.remove(fault);
    }

    /** Lasts until the result is closed. */
    public AutoCloseable killBroker() {
        return iot.kill();
    }

    /** The stream function's variables, which name every resource, with credentials that may do anything. */
    public Map<String, String> administratorVariables() {
        Resource function = templates.all("Lambda::Function").stream()
                .filter(candidate -> candidate.at("/Environment/Variables").has(Variable.FAILED_CHANGES_BUCKET.key()))
                .findFirst()
                .orElseThrow();
        return variables(function, iam.administrator());
    }

    /** From now on the functions exist. */
    void serve(LambdaApi lambda) {
        functions = lambda::handle;
    }

    Map<String, String> variables(Resource function, Identity identity) {
        Map<String, String> variables = runtimeVariables(identity);
        function.at("/Environment/Variables").forEachEntry((name, value) -> variables.put(name, value.asString()));
        return variables;
    }

    /** What Lambda or Fargate would add, and the SDK's variable that leads to the rig. */
    Map<String, String> runtimeVariables(Identity identity) {
        Map<String, String> variables = new HashMap<>(identity.variables());
        variables.putAll(
                Map.of("AWS_REGION", Templates.REGION, "AWS_ENDPOINT_URL", url, "AWS_EC2_METADATA_DISABLED", "true"));
        return variables;
    }

    private Loopback.Response answer(Loopback.Request request, List<Fault> between) {
        return between.isEmpty()
                ? route(request)
                : between.get(0).answer(request, () -> answer(request, between.subList(1, between.size())));
    }

    private Loopback.Response route(Loopback.Request request) {
        Matcher credential = CREDENTIAL.matcher(request.header("authorization"));
        Identity caller = credential.find()
                ? iam.holderOf(credential.group(1), request.header("x-amz-security-token"))
                        .orElse(null)
                : null;
        if (caller == null) {
            violations.add("A request came without valid credentials: " + request.path());
            return DENIED;
        }
        return roundTrips.answer(caller, () -> call(credential.group(2), caller, request));
    }

    private Loopback.Response call(String service, Identity caller, Loopback.Request request) {
        String operation = request.header("x-amz-target").replaceAll(".*\\.", "");
        return switch (service) {
            case "dynamodb" -> dynamoDb.handle(caller, operation, (ObjectNode) Json.parse(request.body()));
            case "sqs" -> sqs.handle(caller, operation, (ObjectNode) Json.parse(request.body()));
            case "secretsmanager" -> secrets.handle(caller, operation, Json.parse(request.body()));
            case "lambda" -> functions.apply(caller, request);
            case "iotdata" -> iot.handle(caller, request);
            case "s3" -> s3.handle(caller, request);
            default -> throw new IllegalStateException("The rig has no service " + service);
        };
    }

    @Override
    public void close() {
        loopback.close();
        dynamoDb.close();
        sqs.close();
    }
}
