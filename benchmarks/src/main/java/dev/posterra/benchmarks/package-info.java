/** Measurements of speed. docs/performance.md says how to run them. */
@NullMarked
package dev.posterra.benchmarks;

import org.jspecify.annotations.NullMarked;
