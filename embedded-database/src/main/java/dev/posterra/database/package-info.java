/** A PostgreSQL server that lives in a folder. */
@NullMarked
package dev.posterra.database;

import org.jspecify.annotations.NullMarked;
