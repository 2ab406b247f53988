package dev.ampwire.functions.outbound;

import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.Text;
import dev.ampwire.storage.FunctionThread;
import dev.ampwire.storage.TaskThreads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.util.TimeValue;
import org.jspecify.annotations.Nullable;

/** The one client for webhooks, OCPI and OCSP: guarded targets, a deadline, a bounded response, and no redirects or retries. */
public final class Outbound {
    private static final int MAX_CONNECTIONS = 512;

    private final AddressGuard guard;
    private @Nullable Started started;

    private record Started(CloseableHttpClient client, ScheduledExecutorService deadlines) {}

    public Outbound(AddressGuard guard) {
        this.guard = guard;
    }

    /** Throws a 422 {@link Problem} for a URL that {@link #send} would refuse outright. */
    public void check(String field, String url) {
        guard.faultIn(url, false).ifPresent(fault -> {
            throw Problem.invalid(field, fault);
        });
    }

    public OutboundResponse send(OutboundRequest request) throws OutboundException {
        FunctionThread.beforeWaiting();
        Optional<String> fault = guard.faultIn(request.url(), request.plainAllowed());
        if (fault.isPresent()) {
            throw new OutboundException("The URL " + fault.get());
        }
        HttpUriRequestBase exchange = new HttpUriRequestBase(request.method(), URI.create(request.url()));
        request.headers().forEach(exchange::setHeader);
        if (request.body().length > 0) {
            exchange.setEntity(new ByteArrayEntity(request.body(), null));
        }
        Started running = start();
        // Socket timeouts alone would let a host that sends a byte now and then hold the caller for ever.
        Future<?> deadline =
                running.deadlines().schedule(exchange::cancel, request.timeout().toMillis(), TimeUnit.MILLISECONDS);
        try {
            return read(running.client().executeOpen(null, exchange, null), exchange, request.maxResponseBytes());
        } catch (IOException | IllegalStateException e) {
            throw new OutboundException(
                    exchange.isCancelled()
                            ? "No answer within " + request.timeout().toSeconds() + " s"
                            : describe(e));
        } finally {
            deadline.cancel(false);
        }
    }

    private static OutboundResponse read(ClassicHttpResponse response, HttpUriRequestBase exchange, int maxBytes)
            throws IOException {
        Map<String, String> headers = new HashMap<>();
        for (Header header : response.getHeaders()) {
            headers.merge(header.getName().toLowerCase(Locale.ROOT), header.getValue(), (a, b) -> a + ", " + b);
        }
        // Reading to the end returns the connection to the pool. Closing would read to the end too, however far that
        // is.
        byte[] body = response.getEntity() == null
                ? new byte[0]
                : response.getEntity().getContent().readNBytes(maxBytes + 1);
        if (body.length > maxBytes) {
            exchange.cancel();
            return new OutboundResponse(response.getCode(), headers, Arrays.copyOf(body, maxBytes), true);
        }
        response.close();
        return new OutboundResponse(response.getCode(), headers, body, false);
    }

    private static String describe(Exception e) {
        if (e instanceof AddressGuard.RefusedException) {
            return "Refused: " + e.getMessage();
        }
        if (e instanceof UnknownHostException) {
            return "The host name does not resolve";
        }
        if (e instanceof ConnectException) {
            return "The host refused the connection";
        }
        if (e instanceof SSLException) {
            return "TLS failed: " + Text.clip(String.valueOf(e.getMessage()), 200);
        }
        return e instanceof InterruptedIOException
                ? "The connection timed out"
                : "The connection broke, or the answer is not HTTP";
    }

    /** Most functions never call out, and a snapshot should hold no pool. */
    private synchronized Started start() {
        if (started == null) {
            ScheduledThreadPoolExecutor deadlines =
                    new ScheduledThreadPoolExecutor(1, TaskThreads.platform("outbound-deadlines"));
            deadlines.setRemoveOnCancelPolicy(true);
            started = new Started(client(), deadlines);
        }
        return started;
    }

    private CloseableHttpClient client() {
        return HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(new SystemDefaultDnsResolver() {
                            @Override
                            public InetAddress[] resolve(String host) throws UnknownHostException {
                                return guard.resolve(host);
                            }
                        })
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setValidateAfterInactivity(TimeValue.ofMilliseconds(200))
                                .setTimeToLive(TimeValue.ofMinutes(1))
                                .build())
                        .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                                .http1Config(Http1Config.custom()
                                        .setMaxHeaderCount(100)
                                        .setMaxLineLength(16 * 1024)
                                        .build())
                                .build())
                        .setMaxConnTotal(MAX_CONNECTIONS)
                        .setMaxConnPerRoute(MAX_CONNECTIONS)
                        .build())
                .setUserAgent("Ampwire")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableContentCompression()
                .build();
    }
}
