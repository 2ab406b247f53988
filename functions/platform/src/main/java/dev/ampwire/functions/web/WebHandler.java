package dev.ampwire.functions.web;

/** Answers HTTP requests. It may throw a {@link Problem}. */
public interface WebHandler {
    WebResponse handle(WebRequest request);
}
