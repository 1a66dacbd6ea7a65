/** Bounds on costly requests, which keep threads, cores and memory free for polling. */
@NullMarked
package dev.posterra.api.load;

import org.jspecify.annotations.NullMarked;
