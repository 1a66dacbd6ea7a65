/** Bayesian inversion as a library. Start at {@link dev.posterra.inversion.Inversion}. */
@NullMarked
package dev.posterra;

import org.jspecify.annotations.NullMarked;
