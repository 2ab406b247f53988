/** The table and its change stream in SQLite, for {@code serve} and for the areas' tests. */
package dev.ampwire.sqlite;
