/** The threads and the startup failure that the parts of one process share. */
package dev.ampwire.local;
