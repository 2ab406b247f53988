package dev.ampwire.acceptance.harness;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.ReflectionSupport;

/** Runs each {@link Scenario} on its targets. A target is started at first use and stopped after the last test. */
final class Scenarios implements TestTemplateInvocationContextProvider {
    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return true;
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        Scenario scenario = context.getRequiredTestMethod().getAnnotation(Scenario.class);
        String each = scenario.each();
        List<?> items = each.isEmpty()
                ? List.of("")
                : (List<?>) ReflectionSupport.invokeMethod(
                        ReflectionSupport.findMethod(context.getRequiredTestClass(), each)
                                .orElseThrow(),
                        null);
        return Target.chosenFor(scenario).stream()
                .flatMap(target -> items.stream().map(item -> new Run(target, item)));
    }

    private record Run(Target target, Object item) implements TestTemplateInvocationContext, ParameterResolver {
        @Override
        public String getDisplayName(int index) {
            return (item + " on " + target.name().toLowerCase(Locale.ROOT)).strip();
        }

        @Override
        public List<Extension> getAdditionalExtensions() {
            return List.of(this);
        }

        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Site.class
                    || parameter.getParameter().getType().isInstance(item);
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            if (parameter.getParameter().getType() != Site.class) {
                return item;
            }
            Deployment deployment = context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .computeIfAbsent(target, Target::start, Deployment.class);
            return context.getStore(ExtensionContext.Namespace.GLOBAL)
                    .computeIfAbsent(Site.class, key -> new Site(deployment), Site.class);
        }
    }
}
