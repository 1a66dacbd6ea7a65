/** The seam between inference and forward models. */
@NullMarked
package dev.posterra.physics;

import org.jspecify.annotations.NullMarked;
