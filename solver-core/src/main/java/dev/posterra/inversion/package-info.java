/** The library's front door: an inversion, the methods that can run it, and its result. */
@NullMarked
package dev.posterra.inversion;

import org.jspecify.annotations.NullMarked;
