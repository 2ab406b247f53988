package dev.ampwire.functions.calls;

/** Handles messages on stations' topics. They come at least once, in any order, and some come very late. */
public interface DeliveryHandler {
    void handle(Delivery delivery);
}
