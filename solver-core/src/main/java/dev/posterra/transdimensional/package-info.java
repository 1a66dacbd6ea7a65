/** Reversible-jump sampling, in which the data choose the number of cells or layers. */
@NullMarked
package dev.posterra.transdimensional;

import org.jspecify.annotations.NullMarked;
