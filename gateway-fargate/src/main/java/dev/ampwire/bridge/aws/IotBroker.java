package dev.ampwire.bridge.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import dev.ampwire.bridge.broker.Broker;
import dev.ampwire.storage.Vault;
import dev.ampwire.storage.aws.AwsEnvironment;
import io.netty.channel.EventLoop;
import java.net.URI;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;

/** Reaches IoT Core by MQTT over a WebSocket, whose URL is signed anew for each connection with the task's role. */
public record IotBroker(AwsEnvironment aws, Clock clock) implements Broker {
    private static final String ALGORITHM = "AWS4-HMAC-SHA256";
    private static final String SERVICE = "iotdevicegateway";
    private static final String PATH = "mqtt";
    private static final int TLS_PORT = 443;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    @Override
    public Mqtt5ClientBuilder configure(Mqtt5ClientBuilder client) {
        URI url = presignedUrl();
        Mqtt5ClientBuilder configured = client.serverHost(url.getHost())
                .serverPort(url.getPort() < 0 ? TLS_PORT : url.getPort())
                .webSocketConfig()
                .serverPath(PATH)
                .queryString(url.getRawQuery())
                .applyWebSocketConfig();
        return url.getScheme().equals("wss") ? configured.sslWithDefaultConfig() : configured;
    }

    @Override
    public EventLoop adapt(EventLoop loop) {
        return PresignedQueryHandler.on(loop);
    }

    /** Signature Version 4, except that IoT Core wants the session token added after signing. */
    public URI presignedUrl() {
        URI endpoint = aws.iotEndpoint();
        AwsCredentials credentials = aws.credentials().resolveCredentials();
        String time = TIME.format(clock.instant());
        List<String> scope = List.of(time.substring(0, 8), aws.region().id(), SERVICE, "aws4_request");
        String query = "X-Amz-Algorithm=" + ALGORITHM
                + "&X-Amz-Credential=" + encode(credentials.accessKeyId() + "/" + String.join("/", scope))
                + "&X-Amz-Date=" + time
                + "&X-Amz-SignedHeaders=host";
        String host = endpoint.getAuthority().toLowerCase(Locale.ROOT);
        String request = String.join("\n", "GET", "/" + PATH, query, "host:" + host + "\n", "host", sha256(""));
        byte[] key = ("AWS4" + credentials.secretAccessKey()).getBytes(UTF_8);
        for (String part : scope) {
            key = hmac(key, part);
        }
        byte[] signature = hmac(key, String.join("\n", ALGORITHM, time, String.join("/", scope), sha256(request)));
        return URI.create((endpoint.getScheme().equals("https") ? "wss://" : "ws://") + host + "/" + PATH + "?" + query
                + "&X-Amz-Signature=" + HexFormat.of().formatHex(signature)
                + (credentials instanceof AwsSessionCredentials session
                        ? "&X-Amz-Security-Token=" + encode(session.sessionToken())
                        : ""));
    }

    private static String encode(String value) {
        return URLEncoder.encode(value, UTF_8);
    }

    private static byte[] hmac(byte[] key, String text) {
        return Vault.hmac("HmacSHA256", key, text.getBytes(UTF_8));
    }

    private static String sha256(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
