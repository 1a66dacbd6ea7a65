/** Uploaded and simulated datasets. */
@NullMarked
package dev.posterra.store.datasets;

import org.jspecify.annotations.NullMarked;
