/** The embedded MQTT broker, who may use it, and the functions' connection to it. */
package dev.ampwire.local.broker;
