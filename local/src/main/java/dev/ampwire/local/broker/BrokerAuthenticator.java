package dev.ampwire.local.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.extension.sdk.api.ExtensionMain;
import com.hivemq.extension.sdk.api.auth.SimpleAuthenticator;
import com.hivemq.extension.sdk.api.auth.parameter.SimpleAuthInput;
import com.hivemq.extension.sdk.api.auth.parameter.SimpleAuthOutput;
import com.hivemq.extension.sdk.api.auth.parameter.TopicPermission;
import com.hivemq.extension.sdk.api.auth.parameter.TopicPermission.MqttActivity;
import com.hivemq.extension.sdk.api.packets.auth.DefaultAuthorizationBehaviour;
import com.hivemq.extension.sdk.api.packets.auth.ModifiableDefaultPermissions;
import com.hivemq.extension.sdk.api.packets.connect.ConnackReasonCode;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStartOutput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopInput;
import com.hivemq.extension.sdk.api.parameter.ExtensionStopOutput;
import com.hivemq.extension.sdk.api.services.Services;
import com.hivemq.extension.sdk.api.services.builder.Builders;
import dev.ampwire.functions.api.Caller;
import dev.ampwire.functions.api.Role;
import dev.ampwire.model.topics.Topics;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Does for the embedded broker what IAM does for IoT Core. An API key opens its own tenant's topics, and only this
 * process may publish to {@code up} or to the event topics.
 */
public final class BrokerAuthenticator implements ExtensionMain, SimpleAuthenticator {
    /** Marks a connection of the bridge or the functions. */
    private static final String OWN = "own";

    private final String ownPassword;
    private final Topics topics;
    private final Function<String, Optional<Caller>> callers;
    private final Map<String, Login> logins = new ConcurrentHashMap<>();
    private volatile Consumer<String> ownClients = clientId -> {};

    /** @param scope the tenant whose topics it may read, or {@code *} for all */
    private record Login(String key, String scope, long nanos) {}

    /** @param ownPassword that of the bridge and the functions */
    public BrokerAuthenticator(String ownPassword, Topics topics, Function<String, Optional<Caller>> callers) {
        this.ownPassword = ownPassword;
        this.topics = topics;
        this.callers = callers;
    }

    @Override
    public void extensionStart(ExtensionStartInput input, ExtensionStartOutput output) {
        Services.securityRegistry().setAuthenticatorProvider(connection -> this);
        Services.initializerRegistry().setClientInitializer((client, context) -> {
            if (client.getConnectionInformation()
                    .getConnectionAttributeStore()
                    .get(OWN)
                    .isEmpty()) {
                context.addPublishOutboundInterceptor(new CommandMasking(topics));
            } else {
                ownClients.accept(client.getClientInformation().getClientId());
            }
        });
    }

    @Override
    public void extensionStop(ExtensionStopInput input, ExtensionStopOutput output) {
        logins.clear();
    }

    @Override
    public void onConnect(SimpleAuthInput input, SimpleAuthOutput output) {
        String password = input.getConnectPacket()
                .getPassword()
                .map(bytes -> UTF_8.decode(bytes).toString())
                .orElse("");
        if (MessageDigest.isEqual(password.getBytes(UTF_8), ownPassword.getBytes(UTF_8))) {
            input.getConnectionInformation().getConnectionAttributeStore().putAsString(OWN, "true");
            output.getDefaultPermissions().setDefaultBehaviour(DefaultAuthorizationBehaviour.ALLOW);
            output.authenticateSuccessfully();
            return;
        }
        Optional<Caller> caller = callers.apply(password);
        if (caller.isEmpty()) {
            output.failAuthentication(ConnackReasonCode.BAD_USER_NAME_OR_PASSWORD, "The password must be an API key");
            return;
        }
        // Whoever takes a client id takes over its session, with its subscriptions.
        Login login = new Login(
                password, caller.get().equals(Caller.ROOT) ? "*" : caller.get().tenant(), System.nanoTime());
        if (!login.equals(logins.merge(
                input.getClientInformation().getClientId(),
                login,
                (held, next) -> held.scope().equals(next.scope()) ? next : held))) {
            output.failAuthentication(ConnackReasonCode.CLIENT_IDENTIFIER_NOT_VALID, "The client id is in use");
            return;
        }
        permit(caller.get(), output.getDefaultPermissions());
        output.authenticateSuccessfully();
    }

    /** The listener is given the id of each of this process's clients, before that is told that it is connected. */
    void onOwnClient(Consumer<String> listener) {
        ownClients = listener;
    }

    /** Ends the sessions of revoked keys, and forgets clients whose sessions are over. */
    public void review() {
        logins.forEach((clientId, login) -> {
            if (callers.apply(login.key()).isEmpty()) {
                Services.clientService()
                        .invalidateSession(clientId)
                        .exceptionally(noSession -> false)
                        .join();
            }
            if (System.nanoTime() - login.nanos() > TimeUnit.SECONDS.toNanos(10)
                    && Services.clientService().getSession(clientId).join().isEmpty()) {
                logins.remove(clientId, login);
            }
        });
    }

    private void permit(Caller caller, ModifiableDefaultPermissions permissions) {
        String root = topics.rootOf(caller.tenant());
        permissions.setDefaultBehaviour(DefaultAuthorizationBehaviour.DENY);
        List<String> readable = caller.equals(Caller.ROOT)
                ? List.of("#")
                : List.of(root + "/#", topics.eventRoot() + "/" + caller.tenant() + "/#");
        readable.forEach(filter -> permissions.add(allow(MqttActivity.SUBSCRIBE, filter)));
        if (caller.role().includes(Role.OPERATOR)) {
            List.of("dn/request", "dn/response", "dn/error", "dn/send", "dn/result-error", "cmd/request")
                    .forEach(levels -> permissions.add(allow(MqttActivity.PUBLISH, root + "/+/" + levels + "/+/+")));
        }
    }

    private static TopicPermission allow(MqttActivity activity, String filter) {
        return Builders.topicPermission()
                .topicFilter(filter)
                .activity(activity)
                .type(TopicPermission.PermissionType.ALLOW)
                .build();
    }
}
