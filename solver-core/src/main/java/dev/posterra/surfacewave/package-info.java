/** Surface-wave times between stations from a three-dimensional model of Vs. */
@NullMarked
package dev.posterra.surfacewave;

import org.jspecify.annotations.NullMarked;
