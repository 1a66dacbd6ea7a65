/** What is known of a model before the data, and the map to unconstrained space that follows from it. */
@NullMarked
package dev.posterra.prior;

import org.jspecify.annotations.NullMarked;
