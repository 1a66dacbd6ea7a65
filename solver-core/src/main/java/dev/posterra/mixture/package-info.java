/** Mixtures of Gaussians. */
@Internal
@NullMarked
package dev.posterra.mixture;

import dev.posterra.Internal;
import org.jspecify.annotations.NullMarked;
