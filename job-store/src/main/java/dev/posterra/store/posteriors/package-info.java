/** The posteriors that jobs have reached. */
@NullMarked
package dev.posterra.store.posteriors;

import org.jspecify.annotations.NullMarked;
