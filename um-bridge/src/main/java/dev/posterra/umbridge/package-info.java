/** A client of UM-Bridge 1.0. */
@NullMarked
package dev.posterra.umbridge;

import org.jspecify.annotations.NullMarked;
