/** A station's side of OCPP-J, from the queue of calls to the WebSocket, on the fleet's one thread. */
package dev.ampwire.simulator.client;
