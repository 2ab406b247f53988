package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.serialization.PojoSerializer;
import com.amazonaws.services.lambda.runtime.serialization.events.LambdaEventSerializers;
import com.amazonaws.services.lambda.runtime.serialization.factories.JacksonFactory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/**
 * The deployed jar in a class loader of its own, whose handlers are fed through AWS's serializer. With {@code
 * -Dampwire.classpath=true}, as from an IDE, the class path stands in for the jar.
 */
final class LambdaCode {
    private static final String LOGGING = "logback.configurationFile";
    private static final String CONSOLE = "ConsoleAppender\">";

    private final ClassLoader loader;
    private final Map<Type, PojoSerializer<Object>> serializers = new HashMap<>();

    interface Handler {
        byte[] invoke(byte[] event, Context context);
    }

    LambdaCode(Resource function, Path log) {
        Stream<Path> paths = Synthesis.FROM_CLASS_PATH
                ? Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .map(Path::of)
                : Stream.of(Templates.ASSEMBLY.resolve("asset." + function.text("/Code/S3Key")));
        // The serializer remembers event classes by name, so each loader needs a copy of it.
        URL serializer =
                JacksonFactory.class.getProtectionDomain().getCodeSource().getLocation();
        loader = new URLClassLoader(
                Stream.concat(paths.map(LambdaCode::url), Stream.of(serializer)).toArray(URL[]::new),
                new RuntimeClasses());
        startLogging(
                function.text("/Environment/Variables/JAVA_TOOL_OPTIONS")
                        .replaceAll(".*" + LOGGING + "=(\\S+).*", "$1"),
                log);
    }

    /** Threads share one environment, so the handler is given its own through its second constructor. */
    @SuppressWarnings("unchecked")
    Handler create(String className, Map<String, String> variables, Clock clock) {
        return inside(() -> {
            Class<?> type = loader.loadClass(className);
            assertThat(type.getConstructor())
                    .as("the constructor that Lambda calls")
                    .isNotNull();
            RequestHandler<Object, Object> handler = (RequestHandler<Object, Object>)
                    type.getConstructor(Map.class, Clock.class).newInstance(variables, clock);
            Type[] types = ((ParameterizedType) type.getGenericInterfaces()[0]).getActualTypeArguments();
            return (event, context) -> inside(() -> {
                Object result =
                        handler.handleRequest(serializer(types[0]).fromJson(new ByteArrayInputStream(event)), context);
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                serializer(types[1]).toJson(result, out);
                return out.toByteArray();
            });
        });
    }

    @SuppressWarnings("unchecked")
    private synchronized PojoSerializer<Object> serializer(Type wanted) {
        return serializers.computeIfAbsent(wanted, type -> (PojoSerializer<Object>) inside(() -> {
            if (type instanceof Class<?> event && LambdaEventSerializers.isLambdaSupportedEvent(event.getName())) {
                return loader.loadClass(LambdaEventSerializers.class.getName())
                        .getMethod("serializerFor", Class.class, ClassLoader.class)
                        .invoke(null, event, loader);
            }
            Class<?> factory = loader.loadClass(JacksonFactory.class.getName());
            return factory.getMethod("getSerializer", Type.class)
                    .invoke(factory.getMethod("getInstance").invoke(null), type);
        }));
    }

    /** Uses the configuration that the template names, with files in the place of the console: the log, and then the metrics. */
    private void startLogging(String configuration, Path log) {
        inside(() -> {
            Path copy = log.resolveSibling(configuration);
            try (InputStream in = loader.getResourceAsStream(configuration)) {
                String toFile = new String(in.readAllBytes(), UTF_8)
                        .replaceFirst(CONSOLE, fileAppender(log))
                        .replaceFirst(CONSOLE, fileAppender(log.resolveSibling("metrics.log")));
                Files.writeString(copy, toFile);
            }
            Object context = loader.loadClass("org.slf4j.LoggerFactory")
                    .getMethod("getILoggerFactory")
                    .invoke(null);
            context.getClass().getMethod("reset").invoke(context);
            Class<?> joran = loader.loadClass("ch.qos.logback.classic.joran.JoranConfigurator");
            Object configurator = joran.getConstructor().newInstance();
            joran.getMethod("setContext", loader.loadClass("ch.qos.logback.core.Context"))
                    .invoke(configurator, context);
            return joran.getMethod("doConfigure", File.class).invoke(configurator, copy.toFile());
        });
    }

    private static String fileAppender(Path file) {
        return Matcher.quoteReplacement("FileAppender\"><file>" + file + "</file>");
    }

    private <T> T inside(Callable<T> work) {
        ClassLoader outside = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            return work.call();
        } catch (InvocationTargetException e) {
            throw new IllegalStateException(e.getCause());
        } catch (Exception | LinkageError e) {
            throw new IllegalStateException(e);
        } finally {
            Thread.currentThread().setContextClassLoader(outside);
        }
    }

    private static URL url(Path path) {
        try {
            return path.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The JDK, and the interfaces that Lambda's runtime shares with a function. */
    private static final class RuntimeClasses extends ClassLoader {
        RuntimeClasses() {
            super(getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (name.equals(PojoSerializer.class.getName())
                    || (name.startsWith(Context.class.getPackageName())
                            && !name.contains(".events.")
                            && !name.contains(".serialization."))) {
                return Context.class.getClassLoader().loadClass(name);
            }
            throw new ClassNotFoundException(name);
        }
    }
}
