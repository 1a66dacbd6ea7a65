/** Mixtures of Gaussians. */
@NullMarked
package dev.posterra.mixture;

import org.jspecify.annotations.NullMarked;
