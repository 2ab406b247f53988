package dev.ampwire.acceptance.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A test that takes a {@link Site} and runs once on each chosen {@link Target}, beside other scenarios. */
@java.lang.annotation.Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@TestTemplate
@ExtendWith(Scenarios.class)
@Execution(ExecutionMode.CONCURRENT)
public @interface Scenario {
    /** A static method of the class that returns a list. The test then runs for each item, which it takes as a parameter. */
    String each() default "";

    /** A main journey, which even a plain {@code mvn verify} plays on the rig. The others wait for {@code -Pslow}. */
    boolean journey() default false;
}
