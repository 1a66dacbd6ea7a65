/** Normalising flows: invertible layers, the posterior that a stack of them defines, and the method that fits it. */
@NullMarked
package dev.posterra.flow;

import org.jspecify.annotations.NullMarked;
