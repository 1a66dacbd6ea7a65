/** The routes under /v1/posteriors. */
@NullMarked
package dev.posterra.api.posteriors;

import org.jspecify.annotations.NullMarked;
